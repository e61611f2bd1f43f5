(** * The fixed-inlet example of Section 5 keeps 0 < u <= 1

    The gains are outside Theorem 3.2, so we use the shape of this one trajectory. By (36) and
    Gronwall's bound on y, the profile at every time is a convex combination of three: the set
    point, the initial profile, and a ramp of slope 0.432. With the sup norm replaced by the value
    at x = 0.6, which is no larger, the margin in (19) is concave in the profile. It is zero at the
    set point, and two inequalities in x alone show that it is nonnegative at the other corners. *)

From Interval Require Import Tactic.
From VslVerified Require Export Examples.PaperRoad FixedInlet.Stability.

Local Notation f := (flux paper_road) (only parsing).

Lemma paper_continuous : continuous_on (positions paper_road) paper_profile.
Proof. apply C1_profile_profile, paper_profile_admissible. Qed.

Lemma paper_profile_range x : 0 <= x <= 1 -> 0.7 <= paper_profile x <= 1.2184.
Proof.
  intros on. pose proof (pow2_ge_0 (x - 0.6)). assert (0 <= x * (1.2 - x) <= 0.36) by nra.
  unfold paper_profile. replace (4 * _ * _) with (4 * (x * (1.2 - x)) ^ 2) by ring.
  set (m := x * (1.2 - x)) in *. nra.
Qed.

Lemma paper_deviation : deviation paper_road paper_profile <= 0.5184.
Proof.
  apply (deviation_least paper_regular _ _ paper_continuous). intros x on.
  pose proof (paper_profile_range x on). on_paper_road. abs_bounds.
Qed.

Definition paper_excess (x : R) : R := x * x ^ 2 * (1.92 - 2.4 * x + 0.8 * x ^ 2).

Lemma paper_excess_spec x : positions paper_road x -> excess paper_road paper_profile x = paper_excess x.
Proof.
  intros on. rewrite (excess_by_primitive paper_regular _ paper_excess x paper_continuous); auto.
  - unfold paper_excess. ring.
  - intros z _. unfold paper_excess, paper_profile. differentiate. on_paper_road. lra.
Qed.

Lemma paper_below_tangent u v : 0 <= u <= 1.6 -> 0 <= v <= 1.6 -> f u <= f v + paper_slope v * (u - v).
Proof.
  intros first second. pose proof (slope_falls paper_concave) as falls.
  pose proof (first_derivative _ _ _ _ _ paper_concave) as Df. on_paper_road. destruct (Rle_dec u v).
  - destruct (mean_value _ _ _ u v Df) as (c & [? [? | ->]] & ?); [intros; lra.. | | lra].
    specialize (falls c v ltac:(lra) ltac:(lra)). nra.
  - destruct (mean_value _ _ _ v u Df) as (c & [[? | <-] ?] & ?); [intros; lra.. | | lra].
    specialize (falls v c ltac:(lra) ltac:(lra)). nra.
Qed.

(** The margins vanish at the inlet, where intervals cannot decide. Near it this bound serves. *)
Lemma paper_flux_rises rho : 0.7 <= rho <= 0.86 -> f 0.7 + 0.05 * (rho - 0.7) <= f rho.
Proof.
  intros near. assert (0.05 <= paper_slope rho) by (unfold paper_slope; interval).
  pose proof (paper_below_tangent 0.7 rho ltac:(lra) ltac:(lra)). nra.
Qed.

Lemma margin_at_profile x :
  0 <= x <= 1 -> f 0.7 + 0.12 * paper_excess x - 0.05 * x ^ 2 * 0.5184 <= f (paper_profile x).
Proof.
  intros on. destruct (Rle_dec x 0.1).
  - assert (near : 0 <= x <= 0.1) by lra. eapply Rle_trans, paper_flux_rises.
    + assert (0 <= x ^ 2 * (0.2 * (1.2 - x) ^ 2 - 0.12 * x * (1.92 - 2.4 * x + 0.8 * x ^ 2) + 0.05 * 0.5184))
        by (apply Rmult_le_pos; [apply pow2_ge_0 | clear - near; interval]).
      unfold paper_excess, paper_profile. lra.
    + split; [now apply paper_profile_range | clear - near; unfold paper_profile; interval].
  - assert (far : 0.1 <= x <= 1) by lra. clear - far. apply Rminus_le.
    unfold paper_profile, paper_excess. on_paper_road. interval with (i_bisect x, i_autodiff x).
Qed.

Lemma margin_at_ramp x :
  0 <= x <= 1 -> f 0.7 + 0.12 * (0.432 * x ^ 2 / 2) - 0.05 * x ^ 2 * (0.432 * 0.6) <= f (0.7 + 0.432 * x).
Proof.
  intros on. destruct (Rle_dec x 0.3).
  - eapply Rle_trans, paper_flux_rises; nra.
  - assert (far : 0.3 <= x <= 1) by lra. clear - far. apply Rminus_le.
    on_paper_road. interval with (i_bisect x, i_autodiff x).
Qed.

(** The profile with weight [a] on the initial one and [b] on the ramp. *)
Definition blend (a b x : R) : R := 0.7 + a * (paper_profile x - 0.7) + b * 0.432 * x.

Lemma blend_feasible a b x :
  0 <= a -> 0 <= b -> a + b <= 1 -> positions paper_road x ->
  fixed_flow paper_road 0.12 0.1 (blend a b) x <= f (blend a b x).
Proof.
  intros ? ? ? on. pose proof (paper_profile_range x on). unfold fixed_flow.
  rewrite (excess_affine paper_regular _ (blend a b) a (b * 0.432) x paper_continuous on), paper_excess_spec by easy.
  assert (peak : a * 0.5184 + b * 0.432 * 0.6 <= deviation paper_road (blend a b)).
  { eapply Rle_trans, (deviation_upper _ 0.6); unfold blend, paper_profile;
      [on_paper_road; abs_bounds | continuity_rules | on_paper_road; lra]. }
  change (0 <= x <= 1) in on. change (set_point paper_road) with 0.7.
  assert (range : 0 <= blend a b x <= 1.6) by (unfold blend; nra).
  assert (concave : (1 - a - b) * f 0.7 + a * f (paper_profile x) + b * f (0.7 + 0.432 * x) <= f (blend a b x)).
  { assert (tangent : forall weight u, 0 <= weight -> 0 <= u <= 1.6 ->
      weight * f u <= weight * (f (blend a b x) + paper_slope (blend a b x) * (u - blend a b x)))
      by auto using Rmult_le_compat_l, paper_below_tangent.
    generalize (tangent (1 - a - b) 0.7 ltac:(lra) ltac:(lra)) (tangent a (paper_profile x) ltac:(lra) ltac:(lra))
      (tangent b (0.7 + 0.432 * x) ltac:(lra) ltac:(lra)).
    generalize (f (blend a b x)) (paper_slope (blend a b x)). unfold blend. intros. lra. }
  generalize (Rmult_le_compat_l a _ _ ltac:(easy) (margin_at_profile x on))
    (Rmult_le_compat_l b _ _ ltac:(easy) (margin_at_ramp x on)) (Rmult_le_compat_l _ _ _ (pow2_ge_0 x) peak).
  lra.
Qed.

Lemma paper_in_state_space : state_space paper_road 0.12 0.1 paper_profile.
Proof.
  split; [exact paper_profile_admissible | split; [unfold paper_profile; on_paper_road; lra |]]. intros x on.
  assert (same : forall z, positions paper_road z -> paper_profile z = blend 1 0 z) by (intros; unfold blend; ring).
  rewrite (fixed_flow_equal _ _ x same on), same by easy. apply blend_feasible; easy || lra.
Qed.

Lemma paper_progress y t :
  solves_ode (fixed_speed paper_road 0.1 paper_profile) y -> 0 <= t -> y t <= 0.432 * (exp (0.12 * t) - 1).
Proof.
  intros solves later. pose proof solves as (start & _ & Dy).
  enough (slack : y t - 0.432 * exp (0.12 * t) <= y 0 - 0.432 * exp (0.12 * 0))
    by (rewrite Rmult_0_r, exp_0 in slack; lra).
  apply (nonincreasing_from_zero (fun s => y s - 0.432 * exp (0.12 * s))
    (fun s => fixed_speed paper_road 0.1 paper_profile (y s) - 0.05184 * exp (0.12 * s))); [| easy |].
  - intros s inside. specialize (Dy s inside). differentiate. lra.
  - intros s [inside _].
    pose proof (fixed_speed_along (gamma := 0.1) paper_regular ltac:(lra) _ y s paper_continuous solves inside).
    on_paper_road. generalize paper_deviation (exp_pos (0.1 * 1 * s)) (exp_le (0.1 * 1 * s) (0.12 * s) ltac:(lra)).
    nra.
Qed.

Section Trajectory.
Variable rho : R -> R -> R.
Hypothesis solution : classical_solution paper_road (fixed_law paper_road 0.12 0.1) paper_profile rho.

Let gain : 0 < 0.1.
Proof. lra. Qed.

Lemma paper_stays_in_state_space t : 0 <= t -> state_space paper_road 0.12 0.1 (rho t).
Proof.
  intros later. repeat apply conj.
  - apply (C1_section nonnegative); [| easy]. apply (fixed_solution_C1 paper_regular solution), paper_profile_admissible.
  - intros. now apply solution.
  - apply (fixed_inlet_values paper_regular solution); [unfold paper_profile; on_paper_road; lra | easy].
  - intros x on. destruct (fixed_solution_has_ode paper_regular gain solution) as (y & solves & form).
    set (a := exp (- (0.12) * t)).
    assert (same : forall z, positions paper_road z -> rho t z = blend a (a * y t / 0.432) z).
    { intros z inside. rewrite form by easy. unfold fixed_form, blend. fold a. on_paper_road. lra. }
    rewrite (fixed_flow_equal _ _ x same on), same by easy.
    assert (0 < a) by apply exp_pos. assert (a * exp (0.12 * t) = 1) by (apply exp_cancel; ring).
    assert (0 <= y t) by now apply solves. pose proof (paper_progress y t solves later).
    apply blend_feasible; [nra.. | easy].
Qed.

Lemma paper_control_in_range : control_in_range paper_road (fixed_law paper_road 0.12 0.1) rho.
Proof.
  intros t x later on. split.
  - apply (fixed_control_positive paper_regular gain solution 0.5184); auto using paper_deviation; on_paper_road; [lra |].
    rewrite Rmin_left by lra. interval.
  - apply (fixed_law_at_most_one paper_regular); eauto using solution_profile. now apply paper_stays_in_state_space.
Qed.
End Trajectory.
