(** * The law (16) on a single profile

    The gain bound keeps the denominator of (15) positive. The flow under the law is (23), whose
    slope is k P (rho - rho_star). The speed of the scalar equation is k P along the curve (25). *)

From VslVerified Require Export Model.Solutions.

Section Law.
Context {r : road} {k : R}.
Hypothesis regular : regular_road r.
Hypothesis gain : free_gain r k.
Notation f := (flux r).
Notation rho_max := (max_density r).
Notation L := (road_length r).
Notation rho_star := (set_point r).

Lemma gain_margin : 0 < 1 - k * L * rho_star <= 1.
Proof.
  destruct regular as [? [] _ _], gain as [? small].
  assert (0 < L * rho_star) by nra. apply Rlt_div_r in small; nra.
Qed.

Lemma denominator_bounds w x :
  profile r w -> positions r x ->
  1 - k * L * rho_star <= 1 + k * excess r w x <= 1 + k * L * (rho_max - rho_star).
Proof.
  intros [Cw range] on. pose proof (set_point_in_range r regular). destruct gain as [? _].
  enough (L * - rho_star <= excess r w x <= L * (rho_max - rho_star)) by nra.
  apply excess_between; auto; [bounds |]. intros z inside. specialize (range z inside). bounds.
Qed.

Lemma denominator_positive w x : profile r w -> positions r x -> 0 < 1 + k * excess r w x.
Proof. intros admissible on. generalize gain_margin (denominator_bounds w x admissible on). lra. Qed.

(** The quantity that (16) minimises. *)
Definition weighted_flow (w : R -> R) (z : R) : R := f (w z) * weight r k w z.

Lemma weighted_flow_positive w x : profile r w -> positions r x -> 0 < weighted_flow w x.
Proof.
  intros admissible on. apply Rmult_lt_0_compat; [now apply regular, admissible |].
  apply Rdiv_lt_0_compat; [lra | now apply denominator_positive].
Qed.

Section Family.
Variables (A : R -> Prop) (w : R -> R -> R).
Hypothesis family_continuous : jointly_continuous A (positions r) w.
Hypothesis family_in_range : forall t x, A t -> positions r x -> densities r (w t x).

Lemma weighted_flow_family : jointly_continuous A (positions r) (fun t => weighted_flow (w t)).
Proof.
  pose proof (flux_continuous r regular). unfold weighted_flow, weight. continuity_rules.
  - intros p []. auto.
  - now apply excess_jointly_continuous.
  - intros p []. apply Rgt_not_eq, denominator_positive; [| easy].
    split; eauto using continuous_section.
Qed.

Lemma bottleneck_family : continuous_on A (fun t => bottleneck r k (w t)).
Proof. exact (min_on_continuous A 0 L _ (Rlt_le _ _ (length_positive r regular)) weighted_flow_family). Qed.
End Family.

Lemma weighted_flow_continuous w : profile r w -> continuous_on (positions r) (weighted_flow w).
Proof.
  intros [Cw range]. apply (continuous_section (fun _ => True) _ (fun _ => weighted_flow w) 0); [| easy].
  apply (weighted_flow_family _ (fun _ => w)); [continuity_rules | auto].
Qed.

Lemma bottleneck_attained w :
  profile r w -> exists z, positions r z /\ bottleneck r k w = weighted_flow w z /\
    forall x, positions r x -> weighted_flow w z <= weighted_flow w x.
Proof.
  intros admissible. apply (min_on_attained 0 L (weighted_flow w)).
  - left. apply regular.
  - now apply weighted_flow_continuous.
Qed.

Lemma bottleneck_positive w : profile r w -> 0 < bottleneck r k w.
Proof.
  intros admissible. destruct (bottleneck_attained w admissible) as (z & on & -> & _).
  now apply weighted_flow_positive.
Qed.

Lemma free_law_in_range w x : profile r w -> positions r x -> 0 < free_law r k w x <= 1.
Proof.
  intros admissible on. pose proof (weighted_flow_positive w x admissible on) as positive. split.
  - apply Rdiv_lt_0_compat; [now apply bottleneck_positive | exact positive].
  - apply (Rdiv_le_1 _ _ positive). destruct (bottleneck_attained w admissible) as (z & _ & -> & ?). auto.
Qed.

Lemma bottleneck_equal w v : (forall z, positions r z -> w z = v z) -> bottleneck r k w = bottleneck r k v.
Proof.
  intros same. apply min_on_equal. intros z on. unfold weight. now rewrite same, (excess_equal w v).
Qed.

Lemma free_law_equal w v x :
  (forall z, positions r z -> w z = v z) -> positions r x -> free_law r k w x = free_law r k v x.
Proof.
  intros same on. unfold free_law, weight. now rewrite (bottleneck_equal w v), same, (excess_equal w v).
Qed.

(** (23) and (24). *)
Lemma free_flow_slope w :
  profile r w -> derivative_on (positions r) (fun z => free_law r k w z * f (w z))
                   (fun x => k * bottleneck r k w * (w x - rho_star)).
Proof.
  intros admissible x on. apply (derivative_equal _ (fun z => bottleneck r k w * (1 + k * excess r w z))).
  - exact on.
  - intros z inside. unfold free_law, weight. field. split; apply Rgt_not_eq.
    + now apply denominator_positive.
    + now apply regular, admissible.
  - pose proof (excess_derivative regular w (proj1 admissible) x on). differentiate. ring.
Qed.

(** ** The segment from a profile to the equilibrium *)

Lemma blend_in_range w a x :
  profile r w -> 0 <= a <= 1 -> positions r x -> densities r (rho_star + a * (w x - rho_star)).
Proof.
  intros [_ range] fraction on. destruct (range x on), (set_point_in_range r regular).
  unfold densities. destruct (Rle_dec (w x) rho_star); nra.
Qed.

Variable rho0 : R -> R.
Hypothesis admissible : profile r rho0.

Lemma free_form_in_range y x : 0 <= y -> positions r x -> densities r (free_form r rho0 y x).
Proof. intros sign on. apply blend_in_range; auto. pose proof (exp_fraction (- y)). lra. Qed.

Lemma free_form_profile y : 0 <= y -> profile r (free_form r rho0 y).
Proof.
  intros sign. split; [| auto using free_form_in_range].
  destruct admissible. unfold free_form. continuity_rules.
Qed.

Lemma free_speed_bottleneck y : free_speed r k rho0 y = k * bottleneck r k (free_form r rho0 y).
Proof.
  unfold free_speed. f_equal. apply min_on_equal. intros z on. unfold weight.
  rewrite (excess_affine regular rho0 (free_form r rho0 y) (exp (- y)) 0 z (proj1 admissible) on).
  - unfold Rdiv. rewrite Rmult_1_l. do 2 f_equal. ring.
  - intros. unfold free_form. ring.
Qed.

Lemma free_speed_continuous : continuous_on nonnegative (free_speed r k rho0).
Proof.
  eapply continuous_on_equal; [intros; symmetry; apply free_speed_bottleneck |]. continuity_rules.
  apply bottleneck_family; [| exact free_form_in_range].
  destruct admissible. unfold free_form. continuity_rules.
Qed.

Lemma free_speed_positive y : 0 <= y -> 0 < free_speed r k rho0 y.
Proof.
  intros sign. rewrite free_speed_bottleneck.
  apply Rmult_lt_0_compat; [apply gain | now apply bottleneck_positive, free_form_profile].
Qed.
End Law.
