(** * The map (27) is a contraction

    A change of the signal moves the density by at most (28), and a change of the density moves
    the bottleneck flow by at most (29). The flow of the solution is the fixed point, by (26). *)

From VslVerified Require Export FreeInlet.Solution Analysis.Contraction.

Lemma exp_neg_close a b : 0 <= a -> 0 <= b -> Rabs (exp (- a) - exp (- b)) <= Rabs (a - b).
Proof.
  intros Pa Pb. apply Rle_trans with (1 * Rabs (a - b)); [| lra].
  destruct (MVT_gen (fun y => exp (- y)) b a (fun y => - exp (- y))) as (c & between & ->).
  - intros. auto_derive; [easy | ring].
  - intros. reg.
  - rewrite Rabs_mult. apply Rmult_le_compat_r; [apply Rabs_pos |].
    pose proof (Rmin_glb _ _ _ Pb Pa). pose proof (exp_fraction (- c) ltac:(lra)). abs_bounds.
Qed.

Section Iteration.
Context {r : road} {k : R}.
Hypothesis regular : regular_road r.
Hypothesis gain : free_gain r k.
Notation f := (flux r).
Notation L := (road_length r).
Notation rho_star := (set_point r).
Variables (rho0 : R -> R) (T : R).
Hypothesis admissible : profile r rho0.
Hypothesis window : 0 <= T.

Let k_positive := proj1 gain.

Let exponent_nonnegative g t : signal T g -> 0 <= t <= T -> 0 <= k * integral 0 t g.
Proof.
  intros [Cg sign] during. apply Rmult_le_pos; [lra |].
  apply (integral_nonnegative _ (segment_interval 0 T)); auto; bounds.
Qed.

Let density_profile g t : signal T g -> 0 <= t <= T -> profile r (free_density r k rho0 g t).
Proof. intros. apply free_form_profile; auto. Qed.

Lemma free_map_signal g : signal T g -> signal T (free_map r k rho0 g).
Proof.
  intros input. split.
  - apply (bottleneck_family regular gain); [| intros; now apply density_profile].
    pose proof (integral_continuous _ (segment_interval 0 T) g 0 (proj1 input) ltac:(bounds)) as CI.
    pose proof (proj1 admissible). unfold free_density, free_form. continuity_rules.
    apply (continuous_on_comp _ _ _ _ CI); [continuity_rules | tauto].
  - intros. left. apply bottleneck_positive; auto.
Qed.

(** (28). *)
Lemma free_density_close N g h t x :
  deviation r rho0 <= N -> signal T g -> signal T h -> 0 <= t <= T -> positions r x ->
  Rabs (free_density r k rho0 g t x - free_density r k rho0 h t x) <= k * T * N * distance T g h.
Proof.
  intros bounded first second during on. unfold free_density, free_form.
  replace (_ - _) with
    ((exp (- (k * integral 0 t g)) - exp (- (k * integral 0 t h))) * (rho0 x - rho_star)) by ring.
  replace (k * T * N * _) with (k * (T * distance T g h) * N) by ring.
  rewrite Rabs_mult. apply Rmult_le_compat; try apply Rabs_pos.
  - eapply Rle_trans; [apply exp_neg_close; auto |].
    rewrite <- Rmult_minus_distr_l, Rabs_mult, (Rabs_pos_eq k) by lra. apply Rmult_le_compat_l; [lra |].
    apply Rle_trans with ((t - 0) * distance T g h).
    + apply (integral_close _ (segment_interval 0 T)); [apply first | apply second | bounds.. |].
      intros. apply distance_upper; auto; lra.
    + apply Rmult_le_compat_r; [now apply distance_nonnegative | lra].
  - pose proof (deviation_upper rho0 x (proj1 admissible) on). lra.
Qed.

Variables q_max lipschitz : R.
Hypothesis capacity : forall rho, densities r rho -> f rho <= q_max.
Hypothesis flux_lipschitz : lipschitz_on (densities r) f lipschitz.

Let lipschitz_nonnegative : 0 <= lipschitz.
Proof.
  pose proof (set_point_in_range r regular) as target.
  pose proof (flux_lipschitz rho_star (rho_star / 2) target ltac:(bounds)). destruct target.
  split_Rabs; nra.
Qed.

(** (29). *)
Lemma bottleneck_close w v d :
  profile r w -> profile r v -> (forall z, positions r z -> Rabs (w z - v z) <= d) ->
  Rabs (bottleneck r k w - bottleneck r k v) <= (q_max * k * L + lipschitz) / (1 - k * L * rho_star) ^ 2 * d.
Proof.
  intros first second close. apply min_on_close;
    [left; apply regular | now apply weighted_flow_continuous.. |]. intros z on. unfold weight.
  pose proof (gain_margin regular gain) as margin.
  destruct (denominator_bounds regular gain w z first on) as [low_w _].
  destruct (denominator_bounds regular gain v z second on) as [low_v _].
  assert (weights : Rabs ((1 + k * excess r v z) - (1 + k * excess r w z)) <= k * (L * d)).
  { pose proof (excess_close regular w v z d (proj1 first) (proj1 second) on close). split_Rabs; nra. }
  assert (flows : Rabs (f (w z) - f (v z)) <= lipschitz * d).
  { eapply Rle_trans; [apply flux_lipschitz; [now apply first | now apply second] |].
    apply Rmult_le_compat_l; auto. }
  assert (0 < f (v z) <= q_max) by (split; [apply regular | apply capacity]; now apply second).
  set (m := 1 - k * L * rho_star) in *.
  set (a := 1 + k * excess r w z) in *. set (b := 1 + k * excess r v z) in *.
  replace (_ - _) with ((f (w z) - f (v z)) * / a + f (v z) * (b - a) * / (a * b)) by (field; lra).
  replace (_ / _ * d) with (lipschitz * d * / m ^ 2 + q_max * (k * (L * d)) * / m ^ 2) by (field; lra).
  assert (inverse : forall c, m ^ 2 <= c -> Rabs (/ c) <= / m ^ 2).
  { intros c large. assert (0 < m ^ 2) by nra.
    rewrite Rabs_pos_eq by (left; apply Rinv_0_lt_compat; lra). now apply Rinv_le_contravar. }
  eapply Rle_trans; [apply Rabs_triang |].
  apply Rplus_le_compat; rewrite Rabs_mult; apply Rmult_le_compat; auto using Rabs_pos;
    try (apply inverse; nra).
  rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos. abs_bounds.
Qed.

Lemma free_map_contraction N :
  deviation r rho0 <= N -> free_factor r k q_max lipschitz N T < 1 ->
  contraction T (free_map r k rho0) (free_factor r k q_max lipschitz N T).
Proof.
  intros bounded short. split; [split; [| easy] | split; [exact free_map_signal |]].
  - pose proof (deviation_nonnegative regular _ (proj1 admissible)). pose proof (gain_margin regular gain).
    pose proof (length_positive r regular). pose proof (set_point_in_range r regular) as target.
    generalize (capacity _ target) (flux_positive r regular _ target). intros.
    assert (0 <= q_max * k * L) by (apply Rmult_le_pos; nra).
    unfold free_factor. do 3 (apply Rmult_le_pos; [| lra]). apply Rdiv_le_0_compat; nra.
  - intros g h first second. apply distance_least; auto using free_map_signal. intros t during.
    eapply Rle_trans.
    + apply bottleneck_close; auto. intros z. now apply (free_density_close N).
    + unfold free_factor. right. ring.
Qed.
End Iteration.

Lemma free_fixed_point r k rho0 rho T :
  regular_road r -> free_gain r k -> classical_solution r (free_law r k) rho0 rho ->
  let flow := fun t => bottleneck r k (rho t) in
  signal T flow /\ forall t, 0 <= t <= T -> free_map r k rho0 flow t = flow t.
Proof.
  intros regular gain solution flow. repeat split.
  - apply (continuous_on_subset nonnegative), (free_signal_continuous regular gain solution).
    intros; bounds.
  - intros t []. left. now apply bottleneck_positive, (solution_profile t solution).
  - intros t []. apply bottleneck_equal. intros. symmetry. now apply free_integral_form.
Qed.
