(** * The road of Section 5 meets the hypotheses

    Its flux satisfies (H2), a member of family (7) that extends it satisfies (H1), and the paper's
    initial profile is admissible. *)

From VslVerified Require Export Model.ConcaveFlux Model.Profiles.

(** Replaces the fields of the road by their values. *)
Ltac on_paper_road :=
  unfold positions, densities, segment in *; cbn [paper_road flux max_density road_length set_point] in *.

Lemma paper_concave : concave_flux paper_road paper_slope paper_curvature (exp (- (1))) 1.
Proof.
  split; unfold paper_slope, paper_curvature; on_paper_road; try lra;
    [| | now continuity_rules | ..]; intros rho range.
  - differentiate. ring.
  - differentiate. ring.
  - replace (- (1)) with (rho - 1 + - rho) by ring. rewrite exp_plus.
    generalize (exp_ineq1_le (rho - 1)) (exp_pos (- rho)). nra.
  - pose proof (exp_pos (- rho)). nra.
  - pose proof (exp_pos (- rho)). nra.
  - pose proof (exp_pos (- rho)). nra.
Qed.

Lemma paper_regular : regular_road paper_road.
Proof. apply (concave_regular paper_concave); on_paper_road; lra. Qed.

Lemma paper_lipschitz : lipschitz_on (densities paper_road) (flux paper_road) 1.
Proof.
  intros u v first second. eapply Rle_trans; [now apply (concave_lipschitz paper_concave) |].
  apply Rmult_le_compat_r; [apply Rabs_pos |]. unfold paper_slope. on_paper_road.
  apply max_on_least; [lra | continuity_rules |]. intros rho range.
  pose proof (exp_fraction (- rho) ltac:(lra)). split_Rabs; nra.
Qed.

Lemma paper_gain : free_gain paper_road 0.3.
Proof. unfold free_gain. on_paper_road. split; [| apply (Rlt_div_r 0.3)]; lra. Qed.

Lemma paper_profile_admissible : C1_profile paper_road paper_profile.
Proof.
  unfold paper_profile. split.
  - exists (fun x => 8 * x * (1.2 - x) * (1.2 - 2 * x)). split; [| continuity_rules].
    intros x _. differentiate. lra.
  - intros x on. on_paper_road. pose proof (pow2_ge_0 (x - 0.6)).
    assert (0 <= x * (1.2 - x) <= 0.36) by nra.
    replace (4 * _ * _) with (4 * (x * (1.2 - x)) ^ 2) by ring. set (m := x * (1.2 - x)) in *. nra.
Qed.

Lemma paper_profile_deviates : 0 < deviation paper_road paper_profile.
Proof.
  eapply Rlt_le_trans, (deviation_upper paper_profile 1).
  - unfold paper_profile. on_paper_road. abs_bounds.
  - apply C1_profile_profile, paper_profile_admissible.
  - on_paper_road. lra.
Qed.

Lemma limited_flow_model : speed_limit_model paper_road limited_flow (fun _ => 1) 1.6.
Proof.
  unfold limited_flow. split; try (intros; on_paper_road; lra).
  - continuity_rules. intros [rho l]. simpl. bounds.
  - continuity_rules.
  - intros rho l range valid. on_paper_road.
    exists (rho * exp (- (rho / (1.5 - l / 2))) * (1 - l * rho / 2 / (1.5 - l / 2) ^ 2)). split.
    + apply Rmult_lt_0_compat; [apply Rmult_lt_0_compat; [lra | apply exp_pos] |].
      apply Rlt_Rminus, Rlt_div_l; nra.
    + apply derivative_of_is_derive. assert (0 < 1.5 - l / 2) by lra. set (c := 1.5) in *.
      auto_derive; [lra |]. unfold Rminus, Rdiv. field. lra.
Qed.
