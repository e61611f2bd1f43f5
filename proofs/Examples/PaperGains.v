(** * Gains on the road of Section 5

    With sigma = 0.12, (32) pins a to an interval of width 1e-5, and both extrema in (33) are at
    the maximal density. That evaluates the left side of (33). The ramp profile lies in X for every
    gamma, because its flow grows linearly in x and the left side of (19) only quadratically. *)

From Interval Require Import Tactic.
From VslVerified Require Export Examples.PaperRoad.

Lemma paper_offset_exists : exists a, 0 < a < 0.3 /\ paper_slope (0.7 + a) = 0.12.
Proof.
  destruct (intermediate_value 0.04 0.05 (fun a => paper_slope (0.7 + a)) 0.12) as (a & ? & ?);
    unfold paper_slope in *; [lra | continuity_rules | right; split; interval |].
  exists a. lra.
Qed.

Lemma paper_gain_limit a :
  0 < a < 0.3 -> paper_slope (0.7 + a) = 0.12 ->
  4.88e-5 < gain_limit paper_road paper_slope paper_curvature 0.12 a < 4.89e-5.
Proof.
  intros range crossing. pose proof (slope_falls paper_concave) as falls. unfold gain_limit. on_paper_road.
  assert (offset : 0.04677 <= a <= 0.04678).
  { assert (paper_slope (0.7 + 0.04678) < 0.12 < paper_slope (0.7 + 0.04677))
      by (unfold paper_slope; split; interval).
    generalize (falls (0.7 + a) (0.7 + 0.04677)) (falls (0.7 + 0.04678) (0.7 + a)). lra. }
  rewrite (min_on_at _ _ _ 1.6), (max_on_at _ _ _ 1.6); try lra.
  - unfold paper_slope, paper_curvature. rewrite Rmax_right by interval. clear - offset. split; interval.
  - intros rho [? [? | ->]]; [generalize (falls rho 1.6) |]; lra.
  - intros rho ?. unfold paper_curvature. generalize (exp_le (- (1.6)) (- rho) ltac:(lra)) (exp_pos (- (1.6))).
    nra.
Qed.

Lemma paper_small_gains : exists a, small_gains paper_road paper_slope paper_curvature 1 0.12 4e-5 a.
Proof.
  destruct paper_offset_exists as (a & range & crossing). pose proof (paper_gain_limit a range crossing).
  exists a. split; on_paper_road; try lra. unfold paper_slope. split; interval.
Qed.

Lemma paper_barrier : barrier_condition paper_road paper_slope 0.12 0.034 0.9.
Proof.
  intros rho range _. split; [apply (tangent_gap_nonnegative paper_concave); [apply paper_regular | easy] |].
  unfold tangent_gap, paper_slope. on_paper_road. assert (closed : 0 <= rho <= 1.6) by lra. clear range.
  interval with (i_bisect rho, i_autodiff rho).
Qed.

Lemma paper_inflow : 0.12 * 1 * Rmin 0.9 0.7 + 0.034 * 1 ^ 2 / 2 * 0.9 < 0.7 * exp (- (0.7)).
Proof. rewrite Rmin_right by lra. interval. Qed.

Lemma paper_window_is_short : free_factor paper_road 0.3 (exp (- (1))) 1 (1.6 - 0.7) 1 < 1.
Proof. unfold free_factor. on_paper_road. interval. Qed.

Lemma ramp_admissible : C1_profile paper_road ramp_profile.
Proof.
  unfold ramp_profile. split; [| intros; on_paper_road; lra].
  exists (fun _ => / 10). split; [intros x _; differentiate; lra | continuity_rules].
Qed.

Lemma ramp_deviation : deviation paper_road ramp_profile = 0.1.
Proof.
  unfold deviation, ramp_profile. on_paper_road. rewrite (max_on_at _ _ _ 1); [abs_bounds | lra | intros; abs_bounds].
Qed.

Lemma ramp_in_state_space gamma : 0 <= gamma -> state_space paper_road 0.12 gamma ramp_profile.
Proof.
  intros sign. split; [exact ramp_admissible | split; [unfold ramp_profile; on_paper_road; lra |]].
  intros x on. unfold fixed_flow. rewrite ramp_deviation.
  rewrite (excess_by_primitive paper_regular _ (fun z => z ^ 2 / 20) x); [| | | easy].
  - destruct (mean_value _ _ _ 0.7 (ramp_profile x) (concave_derivative paper_concave)) as (c & between & mean);
      unfold ramp_profile in *; on_paper_road; [intros; lra.. |].
    assert (0.06 <= paper_slope c).
    { assert (near : 0.7 <= c <= 0.8) by lra. clear - near. unfold paper_slope. interval. }
    assert (0 <= gamma * x ^ 2) by nra. nra.
  - apply C1_profile_profile, ramp_admissible.
  - intros z _. differentiate. unfold ramp_profile. on_paper_road. lra.
Qed.
