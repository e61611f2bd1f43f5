(** * Existence and uniqueness on a corridor under the law (20)

    The flux drops out of the equation. So solutions of the integral form correspond exactly to
    those solutions of the scalar equation for which (36) stays in range, with a positive flux. *)

From VslVerified Require Export Corridor.Solutions.

Section FixedInlet.
Context {c : corridor} {sigma gamma : R} {rho0 : R -> R}.
Notation L := (corridor_length c).
Hypothesis regular : regular_corridor c.
Hypothesis gamma_positive : 0 < gamma.
Hypothesis P0 : piecewise_continuous rho0 0 L.
Notation rho_star x := (set_point_at c x).
Notation law := (corridor_fixed_law c sigma gamma).
Notation speed := (corridor_fixed_speed c gamma rho0).
Notation form := (corridor_fixed_form c sigma rho0).
Notation tilted y z := (rho0 z - rho_star z + z * y).

Let long := corridor_length_positive c regular.

(** ** The scalar equation *)

Let tilted_piecewise y : piecewise_continuous (fun z => tilted y z) 0 L.
Proof. apply piecewise_plus; [now apply offset_piecewise | apply one_piece; [easy | continuity_rules]]. Qed.

Lemma corridor_fixed_speed_lower y z : on_corridor c z -> gamma * Rabs (tilted y z) <= speed y.
Proof.
  intros on. apply Rmult_le_compat_l; [lra |].
  now apply (supremum_upper 0 L (fun z => Rabs (tilted y z))); [apply magnitude_bounded |].
Qed.

Lemma corridor_fixed_speed_upper y bound : (forall z, on_corridor c z -> gamma * Rabs (tilted y z) <= bound) -> speed y <= bound.
Proof.
  intros upper. unfold corridor_fixed_speed. rewrite Rmult_comm. apply Rle_div_r, supremum_least; [lra.. |].
  intros z ?%upper. apply Rle_div_r; lra.
Qed.

Lemma corridor_fixed_speed_nonnegative y : 0 <= speed y.
Proof.
  eapply Rle_trans, (corridor_fixed_speed_lower y 0 (inlet_on_corridor regular)). apply Rmult_le_pos; [lra | apply Rabs_pos].
Qed.

Let speed_step y y' : speed y <= speed y' + gamma * L * Rabs (y - y').
Proof.
  apply corridor_fixed_speed_upper. intros z on. pose proof (corridor_fixed_speed_lower y' z on).
  enough (Rabs (tilted y z) <= Rabs (tilted y' z) + L * Rabs (y - y')) by nra.
  replace (tilted y z) with (tilted y' z + z * (y - y')) by ring. eapply Rle_trans; [apply Rabs_triang |].
  destruct on. rewrite Rabs_mult, (Rabs_pos_eq z) by easy. pose proof (Rabs_pos (y - y')). nra.
Qed.

Lemma corridor_fixed_speed_lipschitz D : lipschitz_on D speed (gamma * L).
Proof.
  intros y y' _ _. generalize (speed_step y y') (speed_step y' y). rewrite (Rabs_minus_sym y'). intros. apply Rabs_le. lra.
Qed.

Lemma corridor_fixed_speed_continuous D : continuous_on D speed.
Proof. eapply lipschitz_continuous, corridor_fixed_speed_lipschitz. Qed.

Lemma corridor_fixed_speed_growth y : 0 <= y -> speed y <= gamma * (corridor_deviation c rho0 + L * y).
Proof.
  intros sign. apply corridor_fixed_speed_upper. intros z on. apply Rmult_le_compat_l; [lra |].
  pose proof (corridor_deviation_upper regular rho0 z P0 on). destruct on. split_Rabs; nra.
Qed.

(** The speed vanishes only if the offset from the set points is a falling line. *)
Let speed_below_zero zero y : speed zero = 0 -> y <= zero -> speed y = gamma * L * (zero - y).
Proof.
  intros stops below. generalize (speed_step y zero) (corridor_fixed_speed_lower zero L (outlet_on_corridor regular))
    (corridor_fixed_speed_lower y L (outlet_on_corridor regular)).
  rewrite stops, (Rabs_left1 (y - zero)) by lra. intros ? flat ?. assert (tilted zero L = 0) by (revert flat; split_Rabs; nra).
  assert (L * (zero - y) <= Rabs (tilted y L)) by abs_bounds. nra.
Qed.

Lemma corridor_fixed_ode_exists : exists y, solves_ode speed y.
Proof.
  destruct (classic (exists zero, 0 <= zero /\ speed zero = 0)) as [(zero & sign & stops) | no_zero].
  - assert (fraction : forall t, 0 <= t -> 0 < exp (- (gamma * L) * t) <= 1).
    { intros t later. apply exp_fraction. assert (0 < gamma * L) by nra. nra. }
    exists (fun t => zero * (1 - exp (- (gamma * L) * t))).
    split; [rewrite Rmult_0_r, exp_0; ring | split; intros t ?%fraction]; [nra |].
    differentiate. rewrite (speed_below_zero zero) by (easy || nra). ring.
  - apply ode_exists with (gamma * (corridor_deviation c rho0 + L)); [apply corridor_fixed_speed_continuous | |]; intros y sign.
    + destruct (corridor_fixed_speed_nonnegative y); [easy |]. destruct no_zero. eauto.
    + eapply Rle_trans; [now apply corridor_fixed_speed_growth |]. pose proof (corridor_deviation_nonnegative regular rho0 P0).
      rewrite Rmult_assoc. apply Rmult_le_compat_l; nra.
Qed.

(** (40). *)
Lemma corridor_fixed_speed_along y t :
  solves_ode speed y -> 0 <= t ->
  corridor_deviation c rho0 + L * y t <= exp (gamma * L * t) * corridor_deviation c rho0.
Proof.
  intros (start & sign & Dy) later.
  replace (corridor_deviation c rho0) with (corridor_deviation c rho0 + L * y 0) at 2 by (rewrite start; ring).
  apply (gronwall (fun s => corridor_deviation c rho0 + L * y s) (fun s => L * speed (y s))); [| | easy]; intros s inside.
  - specialize (Dy s inside). differentiate. ring.
  - pose proof (corridor_fixed_speed_growth _ (sign s inside)). nra.
Qed.

(** ** The law along (36) *)

Section Form.
Variables (t y : R) (w : R -> R).
Hypothesis same : forall x, on_corridor c x -> w x = form t y x.

Let image x : on_corridor c x -> w x = affine_image c rho0 (exp (- sigma * t)) (exp (- sigma * t) * y) x.
Proof. intros. rewrite same by easy. unfold corridor_fixed_form, affine_image. ring. Qed.

Lemma tilted_form_piecewise : piecewise_continuous w 0 L.
Proof. eapply piecewise_equal; [now apply (affine_piecewise regular rho0) | intros; symmetry; now apply image]. Qed.

Lemma tilted_form_excess x :
  on_corridor c x -> corridor_excess c w x = exp (- sigma * t) * (corridor_excess c rho0 x + y * x ^ 2 / 2).
Proof. intros on. rewrite (corridor_excess_affine regular rho0 w _ _ x P0 image on). field. Qed.

Lemma tilted_form_deviation : corridor_deviation c w = exp (- sigma * t) * speed y / gamma.
Proof.
  rewrite (corridor_deviation_scaled regular w _ _ (tilted_piecewise y) (exp_pos _) same).
  unfold corridor_fixed_speed. field. lra.
Qed.

Lemma tilted_form_flow x :
  on_corridor c x -> corridor_fixed_flow c sigma gamma w x =
    set_point_flow c 0 + exp (- sigma * t) * (sigma * corridor_excess c rho0 x + x ^ 2 / 2 * (sigma * y - speed y)).
Proof. intros on. unfold corridor_fixed_flow. rewrite tilted_form_excess, tilted_form_deviation by easy. field. lra. Qed.
End Form.

Lemma corridor_fixed_controlled w x : flows_at c x (w x) -> controlled_flow c law w x = corridor_fixed_flow c sigma gamma w x.
Proof. intros [_ ?]. unfold controlled_flow, corridor_fixed_law. field. lra. Qed.

(** ** Solutions *)

Lemma corridor_fixed_form_solves y rho :
  solves_ode speed y -> (forall t, 0 <= t -> forall x, on_corridor c x -> rho t x = form t (y t) x) ->
  (forall t x, 0 <= t -> on_corridor c x -> flows_at c x (rho t x)) -> integral_solution c law rho0 rho.
Proof.
  intros solves same flows. pose proof (ode_continuous _ _ solves). pose proof (corridor_fixed_speed_continuous nonnegative).
  destruct solves as (start & sign & Dy).
  apply (solution_from_balance regular (fun t x =>
    set_point_flow c 0 + exp (- sigma * t) * (sigma * corridor_excess c rho0 x + x ^ 2 / 2 * (sigma * y t - speed (y t))))).
  - intros x on. rewrite same by (easy || lra). unfold corridor_fixed_form. rewrite start, !Rmult_0_r, exp_0. ring.
  - intros t later. exact (tilted_form_piecewise _ _ _ (same t later)).
  - intros t x later on. split; [auto |]. now rewrite corridor_fixed_controlled, (tilted_form_flow _ _ _ (same t later)) by auto.
  - intros x on. continuity_rules. exact sign.
  - intros x on t later. specialize (Dy t later).
    eapply derivative_equal; [easy | intros s inside; symmetry; exact (tilted_form_excess _ _ _ (same s inside) x on) |].
    differentiate. rewrite corridor_excess_inlet. field.
Qed.

Section Uniqueness.
Context {rho : R -> R -> R}.
Hypothesis solution : integral_solution c law rho0 rho.
Notation N x t := (corridor_excess c (rho t) x).

(** (35), integrated over [0, x]. *)
Let balance x :
  on_corridor c x -> accumulates (fun t => gamma * x ^ 2 / 2 * corridor_deviation c (rho t) - sigma * N x t) (fun t => N x t).
Proof.
  intros on. apply (accumulates_equal _ _ _ (excess_accumulates regular x solution on)). intros t later.
  rewrite !corridor_fixed_controlled by (apply solution; auto using inlet_on_corridor).
  unfold corridor_fixed_flow. rewrite corridor_excess_inlet. field.
Qed.

(** The tilt is read off the excess of the whole corridor. *)
Let tilt t := 2 / L ^ 2 * (exp (sigma * t) * N L t - corridor_excess c rho0 L).

Let has_form t : 0 <= t -> forall x, on_corridor c x -> rho t x = form t (tilt t) x.
Proof.
  intros later x on. pose proof (outlet_on_corridor regular) as outlet.
  rewrite (affine_from_excess regular rho0 (rho t) (exp (- sigma * t)) (exp (- sigma * t) * tilt t) x);
    [unfold affine_image, corridor_fixed_form; ring | easy | now apply solution | | easy].
  intros z inside. set (share := - (z / L) ^ 2).
  assert (decays : 1 * N z t + share * N L t = exp (- (sigma * t)) * (1 * N z 0 + share * N L 0)).
  { apply (linear_decay (fun _ => sigma) (fun s => sigma * s) (fun s => 1 * N z s + share * N L s)); [| | ring | easy].
    - intros s _. replace (_ - _) with ((s - 0) * sigma) by ring. apply (is_RInt_const 0 s sigma).
    - apply (accumulates_equal _ _ _ (accumulates_combined _ _ _ _ 1 share (balance z inside) (balance L outlet))).
      intros s _. unfold share. field. lra. }
  rewrite !(initial_excess _ solution) in decays by easy. apply (Rplus_eq_reg_r (share * N L t)).
  rewrite <- (Rmult_1_l (N z t)), decays, Ropp_mult_distr_l_reverse, exp_Ropp. unfold tilt, share. field.
  pose proof (exp_pos (sigma * t)). lra.
Qed.

Let tilt_derivative : derivative_on nonnegative tilt (fun t => speed (tilt t)).
Proof.
  pose proof (balance L (outlet_on_corridor regular)) as whole. pose proof (accumulates_continuous _ _ whole) as CN.
  assert (rate : derivative_on nonnegative (fun t => N L t)
                   (fun t => L ^ 2 / 2 * exp (- sigma * t) * speed (tilt t) - sigma * N L t)).
  { apply accumulates_derivative.
    - apply (accumulates_equal _ _ _ whole). intros t later. rewrite (tilted_form_deviation _ _ _ (has_form t later)).
      field. lra.
    - pose proof (corridor_fixed_speed_continuous (fun _ => True)). unfold tilt. continuity_rules. }
  intros t later. specialize (rate t later). unfold tilt at 1. differentiate.
  rewrite Ropp_mult_distr_l_reverse, exp_Ropp. field. pose proof (exp_pos (sigma * t)). lra.
Qed.

Lemma corridor_fixed_solution_has_ode :
  exists y, solves_ode speed y /\ forall t, 0 <= t -> forall x, on_corridor c x -> rho t x = form t (y t) x.
Proof.
  assert (start : tilt 0 = 0).
  { unfold tilt. rewrite Rmult_0_r, exp_0, (initial_excess _ solution) by now apply outlet_on_corridor. ring. }
  exists tilt. split; [| exact has_form]. split; [exact start | split; [| exact tilt_derivative]]. intros t later.
  destruct (mean_value _ _ _ 0 t tilt_derivative) as (s & _ & ?); [intros; bounds.. |].
  pose proof (corridor_fixed_speed_nonnegative (tilt s)). nra.
Qed.

Lemma corridor_fixed_solution_form y t x : solves_ode speed y -> 0 <= t -> on_corridor c x -> rho t x = form t (y t) x.
Proof.
  intros solves later on. destruct corridor_fixed_solution_has_ode as (own & own_solves & ->); [f_equal | easy..].
  now apply (ode_unique_lipschitz speed _ _ _ _ (corridor_fixed_speed_lipschitz _)).
Qed.
End Uniqueness.

Lemma corridor_fixed_unique y :
  solves_ode speed y -> (forall t x, 0 <= t -> on_corridor c x -> flows_at c x (form t (y t) x)) ->
  unique_integral_solution c law rho0 (fun t => form t (y t)).
Proof.
  intros solves flows. split; [now apply (corridor_fixed_form_solves y) |].
  intros other solution t x. now apply corridor_fixed_solution_form.
Qed.

(** (36) keeps to any range that leaves enough room above the set point. *)
Lemma corridor_fixed_form_range y t x low high :
  gamma * L <= sigma -> solves_ode speed y -> 0 <= t -> on_corridor c x ->
  low <= rho0 x <= high -> low <= rho_star x -> gamma * L * corridor_deviation c rho0 <= sigma * (high - rho_star x) ->
  low <= form t (y t) x <= high.
Proof.
  intros damped solves later [] initial target headroom. pose proof solves as (start & sign & Dy).
  assert (0 < gamma * L) by nra. pose proof (corridor_deviation_nonnegative regular rho0 P0). set (room := high - rho_star x) in *.
  assert (slack : L * y t - room * exp (sigma * t) <= L * y 0 - room * exp (sigma * 0)).
  { apply (nonincreasing_from_zero (fun s => L * y s - room * exp (sigma * s))
             (fun s => L * speed (y s) - sigma * room * exp (sigma * s))); [| easy |].
    - intros s inside. specialize (Dy s inside). differentiate. ring.
    - intros s [inside _].
      generalize (corridor_fixed_speed_along y s solves inside) (corridor_fixed_speed_growth _ (sign s inside)). intros.
      enough (gamma * L * corridor_deviation c rho0 * exp (gamma * L * s) <= sigma * room * exp (sigma * s)) by nra.
      apply Rmult_le_compat; [nra | left; apply exp_pos | easy | apply exp_le; nra]. }
  rewrite start, !Rmult_0_r, exp_0 in slack. unfold corridor_fixed_form. specialize (sign t later).
  pose proof (exp_fraction (- sigma * t) ltac:(nra)). assert (0 <= x * y t) by nra. split; [nra |].
  assert (scaled : tilted (y t) x <= exp (sigma * t) * room) by (unfold room in *; nra).
  apply (Rmult_le_compat_l (exp (- sigma * t))) in scaled; [| lra].
  rewrite <- Rmult_assoc, exp_cancel in scaled; unfold room in *; lra.
Qed.

Lemma corridor_fixed_form_holds range y t x :
  gamma * L <= sigma -> solves_ode speed y -> 0 <= t -> on_corridor c x -> holds_density c range x (rho0 x) ->
  gamma * L * corridor_deviation c rho0 <= sigma * (range_high range - section_set_point (ranged range)) ->
  holds_density c range x (form t (y t) x).
Proof.
  intros damped solves later on (same & flowing & inside) headroom. do 2 (split; [easy |]).
  apply corridor_fixed_form_range; rewrite ?same; try easy. apply flowing.
Qed.

End FixedInlet.
