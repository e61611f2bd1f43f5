(** * Convergence under the law (16)

    By (25) the density stays between the initial profile and the set point, which gives the lower
    bound (30) on the speed and so (17). The control is a continuous function of exp(-y) on [0, 1]
    with value 1 at 0, which gives (18). *)

From VslVerified Require Export FreeInlet.Solution.

Section Stability.
Context {r : road} {k : R}.
Hypothesis regular : regular_road r.
Hypothesis gain : free_gain r k.
Notation f := (flux r).
Notation rho_max := (max_density r).
Notation L := (road_length r).
Notation rho_star := (set_point r).

Let heaviest : 0 < 1 + k * L * (rho_max - rho_star).
Proof. destruct regular as [? [] _ _], gain as [? _]. assert (0 < k * L) by nra. nra. Qed.

Lemma least_flux s :
  0 < s -> exists z, Rmin s rho_star <= z <= rho_max /\ min_on (Rmin s rho_star) rho_max f = f z /\
    forall rho, Rmin s rho_star <= rho <= rho_max -> f z <= f rho.
Proof.
  intros positive. destruct (set_point_in_range r regular) as [occupied ?].
  generalize (Rmin_r s rho_star) (Rmin_pos _ _ positive occupied). intros.
  apply min_on_attained; [lra |]. apply (continuous_on_subset (densities r)), regular. intros; bounds.
Qed.

Lemma free_rate_positive s : 0 < s -> 0 < free_rate r k s.
Proof.
  intros positive. unfold free_rate. destruct (least_flux s positive) as (z & ? & -> & _).
  pose proof (Rmin_pos _ _ positive (proj1 (set_point_in_range r regular))).
  apply Rdiv_lt_0_compat; [| easy]. apply Rmult_lt_0_compat; [apply gain | apply regular; bounds].
Qed.

Lemma free_rate_monotone s s' : 0 < s <= s' -> free_rate r k s <= free_rate r k s'.
Proof.
  intros [positive ordered]. unfold free_rate. destruct (least_flux s positive) as (z & _ & -> & least).
  destruct (least_flux s') as (z' & ? & -> & _); [lra |].
  pose proof (Rle_min_compat_r _ _ rho_star ordered).
  apply Rmult_le_compat_r; [left; now apply Rinv_0_lt_compat |].
  apply Rmult_le_compat_l; [left; apply gain | apply least; lra].
Qed.

Lemma lowest_density rho0 : profile r rho0 -> densities r (min_on 0 L rho0).
Proof.
  intros [C0 range]. destruct (min_on_attained 0 L rho0) as (z & on & -> & _); auto. left. apply regular.
Qed.

(** (30). *)
Lemma free_speed_lower rho0 y :
  profile r rho0 -> 0 <= y -> free_rate r k (min_on 0 L rho0) <= free_speed r k rho0 y.
Proof.
  intros admissible sign. rewrite free_speed_bottleneck by easy.
  pose proof (free_form_profile regular rho0 admissible y sign) as current.
  destruct (bottleneck_attained regular gain _ current) as (z & on & -> & _).
  unfold free_rate, weighted_flow, weight, Rdiv. rewrite Rmult_1_l, Rmult_assoc.
  apply Rmult_le_compat_l; [left; apply gain |].
  destruct (lowest_density rho0 admissible) as [lowest _].
  destruct (least_flux _ lowest) as (worst & ? & -> & least). apply Rmult_le_compat.
  - pose proof (Rmin_pos _ _ lowest (proj1 (set_point_in_range r regular))). left. apply regular. bounds.
  - left. now apply Rinv_0_lt_compat.
  - apply least. split; [| now apply current].
    generalize (min_on_lower 0 L rho0 z (proj1 admissible) on) (exp_fraction (- y) ltac:(lra))
      (Rmin_l (min_on 0 L rho0) rho_star) (Rmin_r (min_on 0 L rho0) rho_star).
    unfold free_form. intros. nra.
  - apply Rinv_le_contravar; [now apply denominator_positive | now apply denominator_bounds].
Qed.

Lemma free_exponent_grows rho0 y t :
  profile r rho0 -> solves_ode (free_speed r k rho0) y -> 0 <= t ->
  exp (- y t) <= exp (- free_rate r k (min_on 0 L rho0) * t).
Proof.
  intros admissible (start & sign & Dy) later. apply exp_le.
  destruct (mean_value _ _ _ 0 t Dy) as (c & [early _] & ?); [intros; bounds.. |].
  pose proof (free_speed_lower rho0 (y c) admissible (sign c early)). nra.
Qed.

Context {rho0 : R -> R} {rho : R -> R -> R}.
Hypothesis solution : classical_solution r (free_law r k) rho0 rho.
Let admissible := initial_profile solution.

Lemma free_control_in_range : control_in_range r (free_law r k) rho.
Proof. intros t x later on. apply free_law_in_range; auto. now apply (solution_profile t solution). Qed.

Lemma free_decay : decays_at_rate r (free_rate r k (min_on 0 L rho0)) rho0 rho.
Proof.
  intros t later. destruct (free_solution_has_ode regular gain solution) as (y & solves & form).
  rewrite (deviation_equal _ _ (fun x => form t x later)). unfold free_form.
  rewrite deviation_scaled; [| easy | apply admissible | left; apply exp_pos].
  apply Rmult_le_compat_r; [apply deviation_nonnegative, admissible; easy | now apply free_exponent_grows].
Qed.

Lemma free_law_at_equilibrium x : positions r x -> free_law r k (fun _ => rho_star) x = 1.
Proof.
  intros on.
  assert (flat : forall z, positions r z -> f rho_star * weight r k (fun _ => rho_star) z = f rho_star).
  { intros z inside. unfold weight.
    rewrite (excess_affine regular rho0 _ 0 0 z (proj1 admissible) inside); [field | intros; ring]. }
  unfold free_law, bottleneck. rewrite (min_on_at _ _ _ x on); [| intros; rewrite !flat by easy; lra].
  rewrite flat by easy. field. apply Rgt_not_eq, regular, regular.
Qed.

Lemma free_control_tends_to_one : control_tends_to_one r (free_law r k) rho.
Proof.
  intros x on. destruct (free_solution_has_ode regular gain solution) as (y & solves & form).
  set (blend := fun a z => rho_star + a * (rho0 z - rho_star)).
  assert (Cblend : jointly_continuous (segment 0 1) (positions r) blend)
    by (destruct admissible; unfold blend; continuity_rules).
  assert (range : forall a z, segment 0 1 a -> positions r z -> densities r (blend a z))
    by (intros; now apply blend_in_range).
  assert (Claw : continuous_on (segment 0 1) (fun a => free_law r k (blend a) x)).
  { apply continuous_on_mult; [now apply bottleneck_family |]. apply continuous_on_inv.
    - apply (continuous_on_comp2 _ _ _ _ (fun a => a) (fun _ => x)
               (weighted_flow_family regular gain _ _ Cblend range)); [continuity_rules.. | easy].
    - intros a inside. apply Rgt_not_eq, (weighted_flow_positive regular gain); [| easy].
      split; eauto using continuous_section. }
  apply (tends_ext (fun t => free_law r k (blend (exp (- y t))) x) _ (free_law r k (blend 0) x)).
  - apply eventually_nonnegative. intros t later. apply free_law_equal; [| easy].
    intros. symmetry. now apply form.
  - rewrite <- (free_law_at_equilibrium x on). apply free_law_equal; [| easy]. intros. unfold blend. ring.
  - apply (tends_comp_within (segment 0 1) (fun a => free_law r k (blend a) x) _ 0).
    + apply Claw. bounds.
    + apply eventually_nonnegative. intros t later.
      generalize (proj1 (proj2 solves) t later) (exp_fraction (- y t)). bounds.
    + eapply tends_dominated, decay_tends_to_zero, free_rate_positive, (lowest_density rho0 admissible).
      apply eventually_nonnegative. intros t later.
      generalize (free_exponent_grows rho0 y t admissible solves later) (exp_pos (- y t)).
      intros. abs_bounds.
Qed.
End Stability.
