(** * Existence and uniqueness under the law (20)

    By (35), exp(sigma t) (rho - rho_star) - x y is constant in time. So classical solutions
    correspond exactly to those solutions of the scalar equation for which (36) stays at or below
    the maximal density. Neither (19) nor any condition on the shape of the flux is used. *)

From VslVerified Require Export FixedInlet.Law Analysis.ScalarOde.

Section Solution.
Context {r : road} {sigma gamma : R}.
Hypothesis regular : regular_road r.
Hypothesis gamma_positive : 0 < gamma.
Notation L := (road_length r).
Notation rho_star := (set_point r).
Context {rho0 : R -> R}.

Lemma fixed_ode_exists : continuous_on (positions r) rho0 -> exists y, solves_ode (fixed_speed r gamma rho0) y.
Proof.
  intros C0. destruct (classic (exists c, 0 <= c /\ fixed_speed r gamma rho0 c = 0))
    as [(c & sign & zero) | no_zero].
  - eexists. apply (fixed_ode_on_line regular rho0 gamma_positive c sign).
    now apply (fixed_speed_zero (gamma := gamma)).
  - apply ode_exists with (gamma * (deviation r rho0 + L)); [now apply fixed_speed_continuous | |].
    + intros y sign. destruct (fixed_speed_nonnegative regular rho0 C0 gamma_positive y); [easy |].
      destruct no_zero. eauto.
    + intros y sign. eapply Rle_trans; [now apply fixed_speed_growth |].
      generalize (deviation_nonnegative regular rho0 C0) (length_positive r regular). intros.
      rewrite Rmult_assoc. apply Rmult_le_compat_l; nra.
Qed.

Lemma fixed_form_solves y :
  0 <= sigma -> profile r rho0 -> solves_ode (fixed_speed r gamma rho0) y ->
  (forall t x, 0 <= t -> positions r x -> fixed_form r sigma rho0 t (y t) x <= max_density r) ->
  classical_solution r (fixed_law r sigma gamma) rho0 (fun t => fixed_form r sigma rho0 t (y t)).
Proof.
  intros ? [C0 range] solves ceiling. pose proof (ode_continuous _ _ solves).
  destruct solves as (start & sign & Dy). apply (solution_from_rate (fixed_flow_slope regular)).
  - intros. unfold fixed_form. rewrite start, !Rmult_0_r, exp_0. ring.
  - unfold fixed_form. continuity_rules.
  - intros t x later on. split; [| auto]. unfold fixed_form.
    destruct (range x on), (set_point_in_range r regular), on.
    assert (0 <= x * y t) by (apply Rmult_le_pos; auto).
    pose proof (exp_fraction (- sigma * t) ltac:(nra)). nra.
  - intros x on t later. specialize (Dy t later).
    rewrite (Rmult_comm gamma x), Rmult_assoc, fixed_form_speed by easy.
    unfold fixed_form. differentiate. ring.
Qed.

Context {rho : R -> R -> R}.
Hypothesis solution : classical_solution r (fixed_law r sigma gamma) rho0 rho.
Let C0 := proj1 (initial_profile solution).

Lemma fixed_signal_continuous : continuous_on nonnegative (fun t => deviation r (rho t)).
Proof. apply deviation_continuous, solution. exact regular. Qed.

Let tilt t := gamma * integral 0 t (fun s => exp (sigma * s) * deviation r (rho s)).

Let integrand_continuous : continuous_on nonnegative (fun s => exp (sigma * s) * deviation r (rho s)).
Proof. pose proof fixed_signal_continuous. continuity_rules. Qed.

Let tilt_derivative :
  derivative_on nonnegative tilt (fun t => exp (sigma * t) * (gamma * deviation r (rho t))).
Proof.
  intros t later. unfold tilt.
  pose proof (integral_derivative _ nonnegative_interval _ 0 integrand_continuous (Rle_refl 0) t later).
  differentiate. ring.
Qed.

Let tilt_start : tilt 0 = 0.
Proof. unfold tilt. rewrite integral_empty. ring. Qed.

(** (36). *)
Lemma fixed_integral_form t x :
  0 <= t -> positions r x -> rho t x = fixed_density r sigma gamma rho0 (fun s => deviation r (rho s)) t x.
Proof.
  intros later on.
  pose proof (constant_from_zero (fun t => exp (sigma * t) * (rho t x - rho_star) - x * tilt t) t)
    as conserved.
  cbv beta in conserved.
  rewrite tilt_start, !Rmult_0_r, exp_0, (initial_condition _ _ _ _ solution x on) in conserved.
  unfold fixed_density, fixed_form. fold (tilt t).
  replace (rho0 x - rho_star + x * tilt t) with (exp (sigma * t) * (rho t x - rho_star)).
  - rewrite <- Rmult_assoc, exp_cancel; ring.
  - lapply conserved; [intros same; specialize (same later); lra |].
    intros s inside. pose proof (tilt_derivative s inside).
    pose proof (solution_rate regular (fixed_flow_slope regular) x solution on s inside).
    differentiate. ring.
Qed.

Lemma fixed_solution_has_ode : exists y, solves_ode (fixed_speed r gamma rho0) y /\
  forall t x, 0 <= t -> positions r x -> rho t x = fixed_form r sigma rho0 t (y t) x.
Proof.
  exists tilt. split; [| exact fixed_integral_form]. split; [exact tilt_start | split].
  - intros t later. apply Rmult_le_pos; [lra |].
    apply (integral_nonnegative _ nonnegative_interval); [easy | bounds.. |]. intros s inside.
    apply Rmult_le_pos; [left; apply exp_pos |].
    now apply deviation_nonnegative, (solution_profile s solution).
  - intros t later. apply (derivative_value _ _ _ _ _ (tilt_derivative t later)).
    rewrite (deviation_equal _ _ (fun x => fixed_integral_form t x later)). unfold fixed_density.
    rewrite fixed_form_speed, <- Rmult_assoc, exp_cancel by (easy || ring). apply Rmult_1_l.
Qed.

Lemma fixed_solution_form y t x :
  solves_ode (fixed_speed r gamma rho0) y -> 0 <= t -> positions r x ->
  rho t x = fixed_form r sigma rho0 t (y t) x.
Proof.
  intros solves later on. destruct fixed_solution_has_ode as (own & own_solves & form).
  rewrite form by easy. f_equal.
  apply (ode_unique_lipschitz (fixed_speed r gamma rho0) (gamma * L)); auto using fixed_speed_lipschitz.
Qed.

Lemma fixed_solution_C1 : C1_on (positions r) rho0 -> jointly_C1 nonnegative (positions r) rho.
Proof.
  intros smooth. pose proof fixed_signal_continuous.
  pose proof (derivative_continuous _ _ _ tilt_derivative).
  apply (affine_C1 rho0 rho (fun t => exp (- sigma * t)) (fun t => - sigma * exp (- sigma * t))
           (fun t => exp (- sigma * t) * tilt t)
           (fun t => exp (- sigma * t) * (exp (sigma * t) * (gamma * deviation r (rho t)) - sigma * tilt t))
           smooth).
  - intros t later. differentiate. ring.
  - continuity_rules.
  - intros t later. pose proof (tilt_derivative t later). differentiate. ring.
  - continuity_rules.
  - intros. rewrite fixed_integral_form by easy. unfold fixed_density, fixed_form, tilt. ring.
Qed.

(** (14) and (13) need not be imposed: they follow from the initial value at the inlet. *)
Lemma fixed_inlet_values t :
  rho0 0 = rho_star -> 0 <= t -> rho t 0 = rho_star /\ fixed_law r sigma gamma (rho t) 0 = 1.
Proof.
  intros inlet later. assert (held : rho t 0 = rho_star).
  { rewrite fixed_integral_form by auto using inlet_on_road.
    unfold fixed_density, fixed_form. rewrite inlet. ring. }
  split; [easy |]. unfold fixed_law. rewrite fixed_flow_inlet, held. field.
  apply Rgt_not_eq, regular, regular.
Qed.

(** (35), integrated over [0, x]. *)
Lemma fixed_excess_rate x :
  positions r x -> derivative_on nonnegative (fun t => excess r (rho t) x)
                     (fun t => - sigma * excess r (rho t) x + gamma * x ^ 2 / 2 * deviation r (rho t)).
Proof.
  intros on.
  assert (form : forall t, 0 <= t -> excess r (rho t) x =
            exp (- sigma * t) * excess r rho0 x + exp (- sigma * t) * tilt t * x ^ 2 / 2).
  { intros t later. apply excess_affine; auto. intros. rewrite fixed_integral_form by easy.
    unfold fixed_density, fixed_form, tilt. ring. }
  intros t later. eapply derivative_equal; [easy | intros s ?; symmetry; now apply form |].
  pose proof (tilt_derivative t later). differentiate.
  rewrite form, Ropp_mult_distr_l_reverse, exp_Ropp by easy. field. apply Rgt_not_eq, exp_pos.
Qed.
End Solution.
