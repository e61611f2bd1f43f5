(** * The map (38) is a contraction

    The weight exp(sigma s) integrates to less than exp(sigma t) / sigma, which gives (39) on a
    window of any length. The deviation of the solution is the fixed point, by (37). *)

From VslVerified Require Export FixedInlet.Solution Analysis.Contraction.

Section Iteration.
Context {r : road} {sigma gamma : R}.
Hypothesis regular : regular_road r.
Notation L := (road_length r).
Variable rho0 : R -> R.
Hypothesis initial_continuous : continuous_on (positions r) rho0.

Lemma fixed_map_deviation g t :
  fixed_map r sigma gamma rho0 g t = deviation r (fixed_density r sigma gamma rho0 g t).
Proof.
  unfold fixed_density, fixed_map. rewrite fixed_form_deviation by easy. f_equal.
  apply max_on_equal. intros. f_equal. ring.
Qed.

Variable T : R.
Hypothesis window : 0 <= T.

Let weighted g t := integral 0 t (fun s => exp (sigma * s) * g s).

Let weighted_derivative g :
  signal T g -> derivative_on (segment 0 T) (weighted g) (fun t => exp (sigma * t) * g t).
Proof. intros [Cg _]. apply integral_derivative; [apply segment_interval | continuity_rules | bounds]. Qed.

Let density_continuous g t : continuous_on (positions r) (fixed_density r sigma gamma rho0 g t).
Proof. unfold fixed_density, fixed_form. continuity_rules. Qed.

Lemma fixed_map_signal g : signal T g -> signal T (fixed_map r sigma gamma rho0 g).
Proof.
  intros input. split; [| intros; rewrite fixed_map_deviation; now apply deviation_nonnegative].
  eapply continuous_on_equal; [intros; symmetry; apply fixed_map_deviation |].
  apply (deviation_continuous regular _ (fun t => fixed_form r sigma rho0 t (gamma * weighted g t))).
  pose proof (derivative_continuous _ _ _ (weighted_derivative g input)).
  unfold fixed_form. continuity_rules.
Qed.

Hypothesis gamma_positive : 0 < gamma.
Hypothesis damped : gamma * L < sigma.

Let road_proper := length_positive r regular.
Let sigma_positive : 0 < sigma.
Proof. nra. Qed.

Let weighted_gap g h d t :
  signal T g -> signal T h -> 0 <= d -> (forall s, 0 <= s <= T -> g s - h s <= d) -> 0 <= t <= T ->
  exp (- sigma * t) * (weighted g t - weighted h t) <= d / sigma.
Proof.
  intros first second sign close during.
  destruct (mean_value (segment 0 T) (fun s => weighted g s - weighted h s - d / sigma * exp (sigma * s))
              (fun s => exp (sigma * s) * (g s - h s - d)) 0 t) as (c & ? & mean); [| intros; bounds.. |].
  - intros s inside. generalize (weighted_derivative g first s inside) (weighted_derivative h second s inside).
    intros. differentiate. field. lra.
  - unfold weighted at 3 4 in mean. rewrite !integral_empty, Rmult_0_r, exp_0 in mean.
    specialize (close c ltac:(lra)). pose proof (exp_pos (sigma * c)).
    assert (exp (sigma * c) * (g c - h c - d) <= 0) by nra.
    assert (0 <= d / sigma) by now apply Rdiv_le_0_compat.
    assert (scaled : weighted g t - weighted h t <= exp (sigma * t) * (d / sigma)) by nra.
    apply (Rmult_le_compat_l (exp (- sigma * t))) in scaled; [| left; apply exp_pos].
    rewrite <- Rmult_assoc, exp_cancel in scaled; lra.
Qed.

Lemma fixed_density_close g h t x :
  signal T g -> signal T h -> 0 <= t <= T -> positions r x ->
  Rabs (fixed_density r sigma gamma rho0 g t x - fixed_density r sigma gamma rho0 h t x) <=
  gamma * L / sigma * distance T g h.
Proof.
  intros first second during on. unfold fixed_density, fixed_form. fold (weighted g t) (weighted h t).
  replace (_ - _) with (gamma * x * (exp (- sigma * t) * (weighted g t - weighted h t))) by ring.
  replace (_ / _ * _) with (gamma * L * (distance T g h / sigma)) by (field; lra).
  rewrite Rabs_mult. apply Rmult_le_compat; try apply Rabs_pos; [destruct on; split_Rabs; nra |].
  pose proof (distance_nonnegative T g h window first second).
  enough (exp (- sigma * t) * (weighted g t - weighted h t) <= distance T g h / sigma /\
          exp (- sigma * t) * (weighted h t - weighted g t) <= distance T g h / sigma) by abs_bounds.
  split; apply weighted_gap; auto; intros s inside;
    pose proof (distance_upper T g h s first second inside); abs_bounds.
Qed.

(** (39). *)
Lemma fixed_map_contraction : contraction T (fixed_map r sigma gamma rho0) (gamma * L / sigma).
Proof.
  split; [split; [apply Rdiv_le_0_compat; nra | apply Rlt_div_l; lra] | split; [exact fixed_map_signal |]].
  intros g h first second. apply distance_least; auto using fixed_map_signal. intros t during.
  rewrite !fixed_map_deviation. generalize (density_continuous g t) (density_continuous h t). intros.
  apply max_on_close; [lra | continuity_rules.. |]. intros z on.
  pose proof (fixed_density_close g h t z first second during on). abs_bounds.
Qed.
End Iteration.

(** (37). *)
Lemma fixed_fixed_point r sigma gamma rho0 rho t :
  regular_road r -> classical_solution r (fixed_law r sigma gamma) rho0 rho -> 0 <= t ->
  fixed_map r sigma gamma rho0 (fun s => deviation r (rho s)) t = deviation r (rho t).
Proof.
  intros regular solution later. rewrite fixed_map_deviation; [| easy | apply (initial_profile solution)].
  apply deviation_equal. intros. symmetry. now apply fixed_integral_form.
Qed.

Lemma deviation_signal r sigma gamma rho0 rho T :
  regular_road r -> classical_solution r (fixed_law r sigma gamma) rho0 rho ->
  signal T (fun t => deviation r (rho t)).
Proof.
  intros regular solution. split.
  - apply (continuous_on_subset nonnegative), (fixed_signal_continuous regular solution). intros; bounds.
  - intros t []. now apply deviation_nonnegative, (solution_profile t solution).
Qed.
