(** * With the gains of Section 5, X is not invariant

    The spike near the inlet sets the sup norm, which leaves just enough room in (19) for the broad
    jam downstream. The norm then decays faster than the jam. Until t = 2.25 the speed of the
    scalar equation is nearly constant, so a single window of the residual lemma encloses y. *)

From Interval Require Import Tactic.
From VslVerified Require Export Examples.PaperRoad FixedInlet.Stability Analysis.Residual.

Lemma spike_admissible : C1_profile paper_road spike_profile.
Proof.
  unfold spike_profile. split.
  - exists (fun x => 30 * (1 - 20 * x) * exp (- 20 * x) + 0.46 * (2 - 2 * x)). split; [| continuity_rules].
    intros x _. differentiate. lra.
  - intros x on. on_paper_road. split; [interval | interval with (i_bisect x)].
Qed.

Lemma spike_continuous : continuous_on (positions paper_road) spike_profile.
Proof. apply C1_profile_profile, spike_admissible. Qed.

Definition spike_excess (x : R) : R :=
  0.075 - (1.5 * x + 0.075) * exp (- 20 * x) + 0.46 * (x ^ 2 - x * x ^ 2 / 3).

Lemma spike_excess_derivative D x : derivative_within D spike_excess x (spike_profile x - 0.7).
Proof. unfold spike_excess, spike_profile. differentiate. lra. Qed.

Lemma spike_excess_inlet : spike_excess 0 = 0.
Proof. unfold spike_excess. rewrite !Rmult_0_r, exp_0. lra. Qed.

Lemma spike_excess_spec x : positions paper_road x -> excess paper_road spike_profile x = spike_excess x.
Proof.
  intros on. rewrite (excess_by_primitive paper_regular _ spike_excess x spike_continuous); auto.
  - rewrite spike_excess_inlet. ring.
  - intros z _. apply spike_excess_derivative.
Qed.

Lemma spike_peak : 0.598 <= spike_profile 0.054 - 0.7.
Proof. unfold spike_profile. interval. Qed.

(** The margin in (19) vanishes at the inlet, so near it we bound the slope of the margin instead. *)
Lemma spike_margin x :
  0 <= x <= 1 ->
  0 <= spike_profile x * exp (- spike_profile x) - 0.7 * exp (- (0.7)) - 0.12 * spike_excess x + 0.0299 * x ^ 2.
Proof.
  intros on. destruct (Rle_dec x 0.002).
  - destruct (mean_value (fun _ => True)
      (fun z => spike_profile z * exp (- spike_profile z) - 0.12 * spike_excess z)
      (fun z => paper_slope (spike_profile z) * (30 * (1 - 20 * z) * exp (- 20 * z) + 0.46 * (2 - 2 * z)) -
                0.12 * (spike_profile z - 0.7)) 0 x) as (c & between & mean); [| easy.. |].
    + intros z _. pose proof (spike_excess_derivative (fun _ => True) z).
      unfold paper_slope, spike_profile in *. differentiate. lra.
    + replace (spike_profile 0) with 0.7 in mean by (unfold spike_profile; lra).
      rewrite spike_excess_inlet in mean. set (slope := paper_slope _ * _ - _) in mean.
      assert (0 <= slope); [| nra]. assert (near : 0 <= c <= 0.002) by lra.
      unfold slope, paper_slope, spike_profile. clear - near. interval.
  - assert (far : 0.002 <= x <= 1) by lra. clear - far. unfold spike_profile, spike_excess.
    interval with (i_bisect x, i_autodiff x).
Qed.

Lemma spike_in_state_space : state_space paper_road 0.12 0.1 spike_profile.
Proof.
  split; [exact spike_admissible | split; [unfold spike_profile; on_paper_road; lra |]].
  intros x on. unfold fixed_flow. rewrite spike_excess_spec by easy.
  assert (0.598 <= deviation paper_road spike_profile).
  { generalize (deviation_upper _ 0.054 spike_continuous) spike_peak. on_paper_road.
    intros upper ?. specialize (upper ltac:(lra)). abs_bounds. }
  pose proof (spike_margin x on). on_paper_road. nra.
Qed.

Lemma spike_speed y : 0 <= y <= 0.14 -> 0.0598 <= fixed_speed paper_road 0.1 spike_profile y <= 0.0608.
Proof.
  intros range. split.
  - eapply Rle_trans, (fixed_speed_lower _ spike_continuous) with (z := 0.054); on_paper_road; [| lra..].
    pose proof spike_peak. abs_bounds.
  - replace 0.0608 with (0.1 * 0.608) by lra.
    apply (fixed_speed_upper paper_regular _ spike_continuous); [lra |]. intros z on. on_paper_road.
    assert (0 <= 30 * z * exp (- 20 * z) + 0.46 * z * (2 - z)) by (pose proof (exp_pos (- 20 * z)); nra).
    assert (30 * z * exp (- 20 * z) + 0.46 * z * (2 - z) + 0.14 * z <= 0.608)
      by (clear - on; interval with (i_bisect z, i_autodiff z)).
    unfold spike_profile. rewrite Rabs_pos_eq; nra.
Qed.

Definition spike_window : window :=
  {| y_from := 0; y_to := 0.14; shape := fun _ => 1; ratio_low := 0.0598; ratio_high := 0.0608 |}.

Lemma spike_window_path : stretch spike_window = 0.07 /\ forall s, path spike_window s = 0.07 * (s + 1).
Proof.
  assert (area : forall s, integral (-1) s (fun _ => 1) = s + 1).
  { intros s. unfold integral. rewrite RInt_const. change ((s - -1) * 1 = s + 1). ring. }
  assert (constant : stretch spike_window = 0.07) by (unfold stretch; simpl; rewrite area; lra).
  split; [easy |]. intros s. unfold path. rewrite constant. simpl. rewrite area. ring.
Qed.

Lemma spike_window_valid : valid_window (fixed_speed paper_road 0.1 spike_profile) spike_window.
Proof.
  split; simpl; try (intros; lra); [continuity_rules |].
  intros s inside. rewrite (proj2 spike_window_path). generalize (spike_speed (0.07 * (s + 1))). lra.
Qed.

Lemma spike_progress y :
  solves_ode (fixed_speed paper_road 0.1 spike_profile) y -> 0.1345 <= y 2.25 <= 0.1368.
Proof.
  intros solves. assert (gamma_positive : 0 < 0.1) by lra.
  destruct (window_backward spike_window_valid
    (fixed_speed_continuous paper_regular _ spike_continuous gamma_positive)
    (fun v _ => fixed_speed_nonnegative paper_regular _ spike_continuous gamma_positive v)
    y 0 solves (Rle_refl 0) (proj1 solves)) as (t1 & _ & _ & duration & inside).
  destruct spike_window_path as [constant line]. unfold on_path in inside. rewrite constant in *. simpl in *.
  destruct (inside 2.25) as (s & _ & -> & ?); [| rewrite line]; lra.
Qed.

Lemma spike_control rho :
  classical_solution paper_road (fixed_law paper_road 0.12 0.1) spike_profile rho ->
  1.004 < fixed_law paper_road 0.12 0.1 (rho 2.25) 1.
Proof.
  intros solution. assert (outlet : positions paper_road 1) by (on_paper_road; lra).
  destruct (fixed_solution_has_ode (gamma := 0.1) paper_regular ltac:(lra) solution) as (y & solves & form).
  pose proof (fun x => form 2.25 x ltac:(lra)) as same.
  pose proof (spike_progress y solves) as progress. set (v := y 2.25) in *. clearbody v.
  unfold fixed_law. rewrite (fixed_flow_equal _ _ 1 same outlet), (same 1 outlet). unfold fixed_flow.
  rewrite (excess_affine paper_regular spike_profile _ (exp (- (0.12) * 2.25)) (exp (- (0.12) * 2.25) * v) 1
             spike_continuous outlet) by (intros; unfold fixed_form; ring).
  rewrite spike_excess_spec by easy.
  replace (0.1 * 1 ^ 2 / 2 * _) with (exp (- (0.12) * 2.25) * fixed_speed paper_road 0.1 spike_profile v / 2)
    by (rewrite <- (fixed_form_speed paper_regular _ spike_continuous); lra).
  pose proof (spike_speed v ltac:(lra)) as speed_range. set (speed := fixed_speed _ _ _ _) in *.
  clearbody speed. clear - progress speed_range. unfold fixed_form, spike_excess, spike_profile. on_paper_road.
  interval with (i_bisect v, i_autodiff v).
Qed.
