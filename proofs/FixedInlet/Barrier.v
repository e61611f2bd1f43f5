(** * The control stays at or below 1 under the law (20)

    Fix a position. The margin (42) is nonnegative exactly when u <= 1, and we show that it cannot
    cross zero downwards. The sup norm in it has no derivative, so at a time when the margin is
    zero we replace the norm by the signed deviation at a point that attains it. The result is a
    differentiable function that touches the margin from below, and its slope is at least [push]. *)

From VslVerified Require Export FixedInlet.Stability.

Section Barrier.
Context {r : road} {sigma gamma : R} {f' : R -> R}.
Hypothesis regular : regular_road r.
Hypothesis gamma_positive : 0 < gamma.
Notation f := (flux r).
Notation L := (road_length r).
Notation rho_star := (set_point r).
Hypothesis damped : gamma * L <= sigma.
Hypothesis flux_derivative : derivative_on (densities r) f f'.
Context {rho0 : R -> R} {rho : R -> R -> R}.
Hypothesis solution : classical_solution r (fixed_law r sigma gamma) rho0 rho.

Let margin t x := f (rho t x) - fixed_flow r sigma gamma (rho t) x.

Let push t x :=
  sigma * tangent_gap r f' (rho t x) +
  gamma * x * deviation r (rho t) * (f' (rho t x) - (sigma + gamma * L) * x / 2).

Let slice t (later : 0 <= t) := proj1 (solution_profile t solution later).

Let margin_continuous x : positions r x -> continuous_on nonnegative (fun t => margin t x).
Proof.
  intros on. pose proof (flux_continuous r regular). pose proof (solution_continuous _ _ _ _ solution).
  pose proof (fixed_signal_continuous regular solution).
  pose proof (derivative_continuous _ _ _ (fixed_excess_rate regular solution x on)).
  unfold margin, fixed_flow. continuity_rules. intros. now apply solution.
Qed.

Let margin_recovers t x :
  0 <= t -> positions r x -> margin t x = 0 -> 0 < push t x ->
  exists delta, 0 < delta /\ forall s, t < s < t + delta -> 0 <= margin s x.
Proof.
  intros later on zero pushed. destruct (deviation_attained regular _ (slice t later)) as (z & on_z & peak).
  assert (exists sign, (sign = 1 \/ sign = -1) /\ deviation r (rho t) = sign * (rho t z - rho_star))
    as (sign & unit & attained)
    by (destruct (Rle_dec rho_star (rho t z)); [exists 1 | exists (-1)]; abs_bounds).
  set (minorant := fun s => f (rho s x) - f rho_star - sigma * excess r (rho s) x +
                            gamma * x ^ 2 / 2 * (sign * (rho s z - rho_star))).
  assert (weight_sign : 0 <= gamma * x ^ 2) by nra.
  destruct (rises_to_the_right nonnegative minorant t
    (push t x + gamma * x ^ 2 / 2 * (gamma * deviation r (rho t) * (L + sign * z))))
    as (delta & positive & rises).
  - pose proof (solution_rate regular (fixed_flow_slope regular) x solution on t later) as Dx.
    pose proof (solution_rate regular (fixed_flow_slope regular) z solution on_z t later).
    pose proof (fixed_excess_rate regular solution x on t later).
    pose proof (derivative_comp _ _ (densities r) f (fun s => rho s x) _ _
      (flux_derivative _ (solution_in_range _ _ _ _ solution t x later on)) Dx
      (fun s inside => solution_in_range _ _ _ _ solution s x inside on)).
    unfold minorant. differentiate. unfold push, tangent_gap. unfold margin, fixed_flow in zero.
    replace (f (rho t x)) with
      (f rho_star + sigma * excess r (rho t) x - gamma * x ^ 2 / 2 * deviation r (rho t)) by lra.
    rewrite attained. field.
  - assert (0 <= gamma * deviation r (rho t) * (L + sign * z)); [| nra].
    pose proof (deviation_nonnegative regular _ (slice t later)).
    apply Rmult_le_pos; [nra | destruct unit as [-> | ->]; bounds].
  - exists delta. split; [easy |]. intros s soon. specialize (rises s ltac:(bounds) soon).
    assert (sign * (rho s z - rho_star) <= deviation r (rho s)).
    { pose proof (deviation_upper _ z (slice s ltac:(lra)) on_z). destruct unit as [-> | ->]; abs_bounds. }
    unfold minorant in rises. rewrite <- attained in rises. unfold margin, fixed_flow in *. nra.
Qed.

Let margin_at_rest t x : 0 <= t -> positions r x -> deviation r (rho t) <= 0 -> margin t x = 0.
Proof.
  intros later on rest.
  assert (flat : forall z, positions r z -> rho t z = rho_star).
  { intros z inside. pose proof (deviation_upper _ z (slice t later) inside). abs_bounds. }
  unfold margin, fixed_flow.
  rewrite (Rle_antisym _ _ rest (deviation_nonnegative regular _ (slice t later))), flat by easy.
  rewrite (excess_affine regular _ (rho t) 0 0 x (slice t later) on); [field |].
  intros. rewrite flat by easy. ring.
Qed.

(** The argument from (42) to (43), at one position and over one stretch of time. *)
Lemma barrier_at_position x t0 t1 :
  positions r x -> 0 <= t0 <= t1 -> fixed_law r sigma gamma (rho t0) x <= 1 ->
  (forall t, t0 <= t < t1 -> 0 < deviation r (rho t) -> 0 < push t x) ->
  fixed_law r sigma gamma (rho t1) x <= 1.
Proof.
  intros on [later ordered] start pushed.
  apply fixed_law_at_most_one in start; eauto using solution_profile.
  apply fixed_law_at_most_one; [easy | apply (solution_profile t1 solution); lra | easy |].
  enough (0 <= margin t1 x) by (unfold margin in *; lra).
  apply (stays_nonnegative t0 t1 (fun t => margin t x)); [| unfold margin; lra | | lra].
  - apply (continuous_on_subset nonnegative), margin_continuous, on. intros; bounds.
  - intros t during zero. destruct (Rlt_le_dec 0 (deviation r (rho t))).
    + apply margin_recovers; auto; lra.
    + exists 1. split; [lra |]. intros s ?. right. symmetry. apply margin_at_rest; [lra | easy |].
      generalize (deviation_never_grows regular gamma_positive solution t s damped). lra.
Qed.

(** The push is a convex combination of the two quantities in the barrier condition, or more. *)
Let barrier_pushes N t x :
  barrier_condition r f' sigma gamma N -> 0 <= t -> 0 < x <= L -> 0 < deviation r (rho t) <= N ->
  0 < push t x.
Proof.
  intros barrier later inside small. assert (on : positions r x) by bounds.
  destruct (barrier (rho t x)) as [gap worst]; [now apply solution | |].
  { pose proof (deviation_upper _ x (slice t later) on). lra. }
  unfold push. set (n := deviation r (rho t)) in *. assert (0 < gamma * L) by nra.
  assert (reach : 0 < x * n <= L * N) by nra.
  assert (0 <= sigma * tangent_gap r f' (rho t x)) by nra.
  set (D := sigma * tangent_gap r f' (rho t x)) in *.
  set (slope := f' (rho t x) - (sigma + gamma * L) * L / 2) in *.
  assert (0 < D + x * n * (gamma * slope)).
  { set (m := x * n) in *. destruct (Rlt_le_dec 0 (gamma * slope)); nra. }
  assert (0 <= gamma * (x * n) * ((sigma + gamma * L) * (L - x))) by (apply Rmult_le_pos; nra).
  unfold slope in *. lra.
Qed.

Lemma barrier_from N t0 t x :
  rho0 0 = rho_star -> barrier_condition r f' sigma gamma N -> deviation r (rho t0) <= N ->
  0 <= t0 <= t -> positions r x ->
  fixed_law r sigma gamma (rho t0) x <= 1 -> fixed_law r sigma gamma (rho t) x <= 1.
Proof.
  intros inlet barrier small ordered on start. destruct (proj1 on) as [beyond | <-].
  - apply (barrier_at_position x t0); auto. intros s during moving.
    apply (barrier_pushes N); [easy | bounds.. |].
    generalize (deviation_never_grows regular gamma_positive solution t0 s damped). lra.
  - right. apply (fixed_inlet_values regular solution); [easy | lra].
Qed.

Lemma state_space_invariant N t :
  barrier_condition r f' sigma gamma N -> state_space r sigma gamma rho0 -> deviation r rho0 <= N ->
  0 <= t -> state_space r sigma gamma (rho t).
Proof.
  intros barrier ([smooth _] & inlet & below) small later. repeat apply conj.
  - now apply (C1_section nonnegative); [apply (fixed_solution_C1 regular solution) |].
  - intros. now apply solution.
  - now apply (fixed_inlet_values regular solution).
  - intros x on. apply fixed_law_at_most_one; eauto using solution_profile.
    apply (barrier_from N 0); auto; [now rewrite (deviation_at_start solution) | lra |].
    apply fixed_law_at_most_one; eauto using solution_profile, Rle_refl.
    pose proof (initial_condition _ _ _ _ solution) as start.
    rewrite (fixed_flow_equal _ _ x start on), start; auto.
Qed.
End Barrier.
