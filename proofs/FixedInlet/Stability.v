(** * Convergence and the density bound under the law (20)

    Gronwall's lemma applied to (40) bounds the speed by a multiple of exp(gamma L t). That gives
    (17) with rate sigma - gamma L, keeps (36) below the maximal density, and yields (18). *)

From VslVerified Require Export FixedInlet.Solution.

Section Stability.
Context {r : road} {sigma gamma : R}.
Hypothesis regular : regular_road r.
Hypothesis gamma_positive : 0 < gamma.
Notation f := (flux r).
Notation rho_max := (max_density r).
Notation L := (road_length r).
Notation rho_star := (set_point r).

Let road_proper := length_positive r regular.

Lemma fixed_speed_along rho0 y t :
  continuous_on (positions r) rho0 -> solves_ode (fixed_speed r gamma rho0) y -> 0 <= t ->
  fixed_speed r gamma rho0 (y t) <= gamma * (exp (gamma * L * t) * deviation r rho0).
Proof.
  intros C0 (start & sign & Dy) later. eapply Rle_trans; [apply fixed_speed_growth; auto |].
  apply Rmult_le_compat_l; [lra |].
  replace (deviation r rho0) with (deviation r rho0 + L * y 0) at 2 by (rewrite start; ring).
  apply (gronwall (fun s => deviation r rho0 + L * y s) (fun s => L * fixed_speed r gamma rho0 (y s)));
    [| | easy].
  - intros s inside. specialize (Dy s inside). differentiate. ring.
  - intros s inside.
    pose proof (fixed_speed_growth regular rho0 C0 gamma_positive _ (sign s inside)). nra.
Qed.

Lemma fixed_form_ceiling rho0 y t x :
  gamma * L <= sigma -> profile r rho0 -> gamma * L * deviation r rho0 <= sigma * (rho_max - rho_star) ->
  solves_ode (fixed_speed r gamma rho0) y -> 0 <= t -> positions r x ->
  fixed_form r sigma rho0 t (y t) x <= rho_max.
Proof.
  intros damped [C0 range] headroom solves later on. pose proof solves as (start & sign & Dy).
  assert (slack : L * y t - (rho_max - rho_star) * exp (sigma * t) <=
                  L * y 0 - (rho_max - rho_star) * exp (sigma * 0)).
  { apply (nonincreasing_from_zero (fun s => L * y s - (rho_max - rho_star) * exp (sigma * s))
      (fun s => L * fixed_speed r gamma rho0 (y s) - sigma * (rho_max - rho_star) * exp (sigma * s)));
      [| easy |].
    - intros s inside. specialize (Dy s inside). differentiate. ring.
    - intros s [inside _]. pose proof (fixed_speed_along rho0 y s C0 solves inside).
      enough (gamma * L * deviation r rho0 * exp (gamma * L * s) <=
              sigma * (rho_max - rho_star) * exp (sigma * s)) by nra.
      apply Rmult_le_compat; [| left; apply exp_pos | easy | apply exp_le; nra].
      apply Rmult_le_pos; [nra | now apply deviation_nonnegative]. }
  rewrite start, !Rmult_0_r, exp_0 in slack. unfold fixed_form.
  assert (scaled : rho0 x - rho_star + x * y t <= exp (sigma * t) * (rho_max - rho_star)).
  { destruct (range x on), on. specialize (sign t later). nra. }
  apply (Rmult_le_compat_l (exp (- sigma * t))) in scaled; [| left; apply exp_pos].
  rewrite <- Rmult_assoc, exp_cancel in scaled; lra.
Qed.

Lemma fixed_well_posed rho0 :
  gamma * L <= sigma -> profile r rho0 -> gamma * L * deviation r rho0 <= sigma * (rho_max - rho_star) ->
  exists rho, unique_solution r (fixed_law r sigma gamma) rho0 rho.
Proof.
  intros damped admissible headroom.
  destruct (fixed_ode_exists regular gamma_positive (proj1 admissible)) as [y solves].
  exists (fun t => fixed_form r sigma rho0 t (y t)). split.
  - apply fixed_form_solves; auto; [nra |]. intros. now apply fixed_form_ceiling.
  - intros other solution t x. now apply (fixed_solution_form regular gamma_positive solution).
Qed.

Lemma deviation_of_low_set_point w :
  rho_star <= rho_max / 2 -> profile r w -> deviation r w <= rho_max - rho_star.
Proof. intros low admissible. rewrite <- (Rmax_right rho_star) by lra. now apply deviation_in_range. Qed.

Lemma fixed_decay {rho0 rho} :
  classical_solution r (fixed_law r sigma gamma) rho0 rho -> decays_at_rate r (sigma - gamma * L) rho0 rho.
Proof.
  intros solution t later. destruct (initial_profile solution) as [C0 _].
  destruct (fixed_solution_has_ode regular gamma_positive solution) as (y & solves & form).
  rewrite (deviation_equal _ _ (fun x => form t x later)).
  apply (Rmult_le_reg_l gamma); [easy |]. rewrite fixed_form_speed by easy.
  replace (- (sigma - gamma * L) * t) with (- sigma * t + gamma * L * t) by ring. rewrite exp_plus.
  generalize (fixed_speed_along rho0 y t C0 solves later) (exp_pos (- sigma * t)). nra.
Qed.

Context {rho0 : R -> R} {rho : R -> R -> R}.
Hypothesis solution : classical_solution r (fixed_law r sigma gamma) rho0 rho.

Lemma deviation_never_grows s t :
  gamma * L <= sigma -> 0 <= s <= t -> deviation r (rho t) <= deviation r (rho s).
Proof.
  intros damped [later ordered].
  pose proof (fixed_decay (solution_restarts s solution later) (t - s) ltac:(lra)) as decay.
  cbv beta in decay. rewrite Rplus_minus in decay.
  pose proof (deviation_nonnegative regular _ (proj1 (solution_profile s solution later))).
  pose proof (exp_fraction (- (sigma - gamma * L) * (t - s)) ltac:(nra)). nra.
Qed.

Lemma deviation_at_start : deviation r (rho 0) = deviation r rho0.
Proof. apply deviation_equal, solution. Qed.

Lemma fixed_control_positive N t x :
  gamma * L <= sigma -> deviation r rho0 <= N ->
  sigma * L * Rmin N rho_star + gamma * L ^ 2 / 2 * N < f rho_star ->
  0 <= t -> positions r x -> 0 < fixed_law r sigma gamma (rho t) x.
Proof.
  intros damped bounded inflow later on.
  apply fixed_law_positive with N; eauto using solution_profile; [nra | lra |].
  generalize (deviation_never_grows 0 t damped) deviation_at_start. lra.
Qed.

Lemma fixed_control_tends_to_one :
  gamma * L < sigma -> control_tends_to_one r (fixed_law r sigma gamma) rho.
Proof.
  intros damped x on.
  pose proof (decay_to_zero regular (sigma - gamma * L) solution ltac:(lra) (fixed_decay solution))
    as vanishes.
  assert (Ldensity : tends (Rbar_locally' p_infty) (fun t => rho t x) rho_star).
  { eapply tends_dominated, vanishes. apply eventually_nonnegative. intros t later.
    apply deviation_upper; [now apply (solution_profile t solution) | easy]. }
  assert (Lexcess : tends (Rbar_locally' p_infty) (fun t => excess r (rho t) x) 0).
  { apply (tends_dominated _ (fun t => L * deviation r (rho t))).
    - apply eventually_nonnegative. intros t later. destruct (solution_profile t solution later) as [Ct _].
      pose proof (deviation_nonnegative regular _ Ct).
      enough (L * - deviation r (rho t) <= excess r (rho t) x <= L * deviation r (rho t)) by abs_bounds.
      apply excess_between; auto; [lra |]. intros z inside. now apply Rabs_le_between, deviation_upper.
    - rewrite <- (Rmult_0_r L). apply tends_mult; [apply tends_const | easy]. }
  assert (f rho_star <> 0) by apply Rgt_not_eq, regular, regular.
  replace 1 with ((f rho_star + sigma * 0 - gamma * x ^ 2 / 2 * 0) / f rho_star) by now field.
  apply tends_mult.
  - apply tends_plus; [apply tends_plus | apply tends_opp];
      try (apply tends_mult; [| eassumption]); apply tends_const.
  - apply tends_inv; [easy |].
    apply (tends_comp_within (densities r) f _ rho_star); [apply regular, regular | | easy].
    apply eventually_nonnegative. intros. now apply solution.
Qed.
End Stability.
