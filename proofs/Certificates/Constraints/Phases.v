(** * All times, as finitely many phases

    Each window is a phase, and so is the tail from the last window to infinity. A phase gives the
    state of the road as models in a parameter that runs from -1 to 1. *)

From VslVerified Require Export Certificates.Constraints.States.

Definition phase : Type := forall V, nat -> model (curves V) -> list (model (curves V)).

(** The phase has the state [st] at the parameter [s]. *)
Definition phase_takes (ph : phase) (s : R) (st : scaled_state) : Prop :=
  -1 <= s <= 1 /\ forall V order v m, v ∈ V -> curve_takes v m s -> Forall2 (curve_takes v) (ph V order m) (state_values st).

Definition in_phase (c : corridor) (rho0 w : R -> R) (ph : phase) : Prop :=
  exists s st, has_state c rho0 w st /\ phase_takes ph s st.

Definition steady_phase (state : list box) : phase := fun _ _ _ => map (fun X => [X]) state.

Lemma steady_phase_takes state st : Forall2 in_box state (state_values st) -> phase_takes (steady_phase state) 0 st.
Proof.
  intros given. split; [lra |]. intros V order v m _ _. unfold steady_phase.
  induction given; constructor; [now apply takes_single | easy].
Qed.

Section Phases.
Variables extent sigma gamma : numeral.
(** Holds rho0 - rho_star at the outlet. *)
Variable Outlet : box.

(** The scale is exp(-sigma t), the tilt is y, and the norm is the speed over gamma. [T0] and [Y0] are where the window starts. *)
Definition window_phase (T0 Y0 : box) (w : stage_witness) : phase := fun V order s =>
  let A := curves V in
  let time := add A [T0] (scale A (stretch_box Y0 w / ratios w)%box (add A s [box_one])) in
  let shape := horner A order s (shape_boxes w) in
  [evaluate A order (Exp (- sigma * Input 0)) [time]; horner A order s (path_boxes Y0 w); [box_one];
   scale A (point (low_ratio w) / box_of gamma)%box shape; scale A (point (high_ratio w) / box_of gamma)%box shape].

(** From a time t1 on, max |e + x y| is at most n = m1 + L (y - y1), and at least e(L) + L y. The weight is 1 / n,
    which falls towards 0. The scale is exp(-sigma t) n, which by (40) never grows. *)
Definition tail_phase (T1 Y1 M1 : box) : phase := fun V _ s =>
  let A := curves V in
  let Weights := hull box_zero (/ M1)%box in
  let Lead := (M1 - box_of extent * Y1)%box in
  [scale A (box_exp (- box_of sigma * T1) * M1 / box_Z 2)%box (add A s [box_one]);
   [(box_one - Weights * Lead) / box_of extent]; [Weights]; [box_one + Weights * (Outlet - Lead)]; [box_one]]%box.

(** The first [count] windows, and then the tail. [M0] holds a positive bound on max |e + x y| at the time [T0]. *)
Fixpoint phases_from (T0 Y0 M0 : box) (windows : list stage_witness) (count : nat) : list phase :=
  match windows, count with
  | w :: rest, S count =>
    let M1 := (ratios w * span plain box_one (shape_boxes w) / box_of gamma)%box in
    window_phase T0 Y0 w :: phases_from (T0 + box_Z 2 * stretch_box Y0 w / ratios w) (point (target w)) M1 rest count
  | _, _ => [tail_phase T0 Y0 M0]
  end.

Context {c : corridor} {rho0 y : R -> R} {panels : list panel}.
Notation L := (corridor_length c).
Notation speed := (corridor_fixed_speed c (value gamma) rho0).
Hypothesis regular : regular_corridor c.
Hypothesis long : L = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.
Hypothesis damped : value gamma * value extent <= value sigma.
Hypothesis outlet : rho0 L - set_point_at c L ∈ Outlet.
Hypothesis solves : solves_ode speed y.

Let pieces := proj1 (panels_within_ranges regular given).
Let forward v (_ : 0 <= v) := corridor_fixed_speed_nonnegative regular gain pieces v.
Let proper := corridor_length_positive c regular.

Variables (t : R) (now : R -> R).
Hypothesis form : forall x, on_corridor c x -> now x = corridor_fixed_form c (value sigma) rho0 t (y t) x.

Lemma form_has_state least greatest :
  0 <= t -> least <= speed (y t) / value gamma <= greatest ->
  has_state c rho0 now (State (exp (- value sigma * t)) (y t) 1 least greatest).
Proof.
  intros later norm. pose proof (exp_pos (- value sigma * t)). pose proof (proj1 (proj2 solves) t later). split; simpl.
  - lra.
  - intros x on. rewrite form by easy. unfold corridor_fixed_form, affine_image. ring.
  - rewrite (tilted_form_deviation regular gain pieces _ _ _ form). unfold Rdiv in *. nra.
Qed.

Lemma in_window_phase T0 Y0 w t0 :
  0 <= t0 <= t -> t0 ∈ T0 -> y t0 ∈ Y0 ->
  valid_window speed (window_of w (y t0)) -> on_path (window_of w (y t0)) (t - t0) (y t) ->
  in_phase c rho0 now (window_phase T0 Y0 w).
Proof.
  intros ordered entry start valid (s & between & progress & pace).
  pose proof (in_stretch _ w _ start) as stretched. pose proof (stretch_positive valid) as advances.
  pose proof (ratios_ordered valid) as ratios_in_order. pose proof (speed_on_path valid s between) as speeds.
  rewrite <- progress in speeds. set (C := stretch _) in *. cbn [window_of ratio_low ratio_high shape] in *.
  set (low := real_of (low_ratio w)) in *. set (high := real_of (high_ratio w)) in *. set (B := polynomial _ s) in *.
  assert (exists ratio, low <= ratio <= high /\ t = t0 + C / ratio * (s + 1)) as (ratio & within & time).
  { destruct pace as [early%Rle_div_l late%Rle_div_r]; [| easy..].
    destruct (Req_dec t t0) as [-> | moved]; [exists low | exists ((s + 1) * C / (t - t0))].
    - replace (s + 1) with 0 by nra. lra.
    - assert (0 < s + 1) by (assert (0 < (t - t0) * low) by nra; nra).
      split; [split; [apply Rle_div_r | apply Rle_div_l] | field]; lra. }
  exists s, (State (exp (- value sigma * t)) (y t) 1 (low / value gamma * B) (high / value gamma * B)). split.
  { apply form_has_state; [lra |]. pose proof (Rinv_0_lt_compat _ gain). unfold Rdiv. nra. }
  split; [easy |]. intros V order v m base%curves_sound parameter.
  pose proof (fun p => @holds_horner (curves V) _ order m s p base parameter) as at_s.
  assert (ratio ∈ ratios w) by (apply (in_hull _ _ _ _ (in_point _) (in_point _)); now left).
  constructor; [| constructor; [rewrite progress; now apply at_s, takes_path | constructor; [apply takes_single, in_one |]]].
  - apply (holds_evaluate _ _ base (Exp (- sigma * Input 0)) _ [t]). constructor; [rewrite time | constructor].
    apply (holds_add _ _ base); [now apply takes_single |]. apply (holds_scale _ _ base); [boxes |].
    apply (holds_add _ _ base); [easy | apply takes_single, in_one].
  - repeat (constructor; [apply (holds_scale _ _ base); [unfold low, high; boxes | apply at_s, takes_polynomial] |]). constructor.
Qed.

Section Tail.
Variables t1 m1 : R.
Hypothesis ordered : 0 <= t1 <= t.
Hypothesis bound : 0 < m1 /\ speed (y t1) <= value gamma * m1.

Let n := m1 + L * (y t - y t1).

Let onward : 0 <= y t1 <= y t.
Proof. split; [apply solves, ordered | now apply (ode_monotone speed)]. Qed.

Let norm_below : speed (y t) <= value gamma * n.
Proof.
  generalize (corridor_fixed_speed_lipschitz regular gain pieces (fun _ => True) (y t) (y t1) Logic.I Logic.I).
  rewrite (Rabs_pos_eq (y t - y t1)) by lra. unfold n. intros. abs_bounds.
Qed.

Let scale_falls : exp (- value sigma * t) * n <= exp (- value sigma * t1) * m1.
Proof.
  set (K := value gamma * L). assert (growth : 0 < K <= value sigma) by (unfold K; rewrite <- long in damped; nra).
  destruct (tail_exponential speed y forward solves t1 (proj1 ordered) K (proj1 growth)) with (d := t - t1) as [_ [_ furthest]];
    [now apply corridor_fixed_speed_lipschitz | lra |].
  rewrite Rplus_minus in furthest. apply Rle_div_r in furthest; [| easy].
  assert (1 <= exp (K * (t - t1)) <= exp (value sigma * (t - t1))) by (rewrite <- exp_0; split; apply exp_le; nra).
  assert (n <= m1 * exp (K * (t - t1))) by (apply (Rmult_le_reg_l (value gamma)); unfold n, K in *; nra).
  replace (- value sigma * t1) with (- value sigma * t + value sigma * (t - t1)) by ring.
  rewrite exp_plus, Rmult_assoc. apply Rmult_le_compat_l; [left; apply exp_pos | nra].
Qed.

Lemma in_tail_phase T1 Y1 M1 : t1 ∈ T1 -> y t1 ∈ Y1 -> m1 ∈ M1 -> in_phase c rho0 now (tail_phase T1 Y1 M1).
Proof.
  intros entry start norm. assert (grown : m1 <= n) by (unfold n; nra).
  pose proof (exp_pos (- value sigma * t)) as decay. pose proof (exp_pos (- value sigma * t1)) as decay1.
  set (top := exp (- value sigma * t1) * m1) in *. assert (0 < top) by (unfold top; nra).
  set (lead := m1 - value extent * y t1). set (at_outlet := rho0 L - set_point_at c L) in *.
  assert (weights : 0 < / n <= / m1) by (split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar]; lra).
  assert (tilt : (1 - / n * lead) / value extent = y t * / n) by (unfold lead, n in *; rewrite <- long; field; lra).
  set (st := State (exp (- value sigma * t) * n) ((1 - / n * lead) / value extent) (/ n) (1 + / n * (at_outlet - lead)) 1).
  exists (2 * (exp (- value sigma * t) * n / top) - 1), st. split; split.
  - simpl. rewrite tilt. nra.
  - intros x on. rewrite form by easy. simpl. rewrite tilt. unfold corridor_fixed_form, affine_image. field. lra.
  - rewrite (tilted_form_deviation regular gain pieces _ _ _ form). simpl. unfold Rdiv. rewrite !Rmult_assoc.
    replace (n * (1 + _)) with (at_outlet + L * y t) by (unfold lead, n in *; rewrite <- long; field; lra).
    pose proof (corridor_fixed_speed_lower regular gain pieces (y t) L (outlet_on_corridor regular)) as lower.
    fold at_outlet in lower. pose proof (Rle_abs (at_outlet + L * y t)).
    split; apply Rmult_le_compat_l; try lra; [apply Rle_div_r | apply Rle_div_l]; nra.
  - assert (0 <= exp (- value sigma * t) * n / top <= 1); [split; [apply Rle_div_r | apply Rle_div_l]; nra | lra].
  - intros V order v m base%curves_sound parameter.
    assert (/ n ∈ hull box_zero (/ M1)%box) by (apply (in_hull 0 (/ m1)); [boxes.. | lra]).
    constructor; [| repeat (constructor; [apply takes_single; unfold in_box, lead; simpl; boxes |]); constructor].
    replace (state_scale st) with (top / 2 * (2 * (exp (- value sigma * t) * n / top) - 1 + 1)) by (simpl; field; lra).
    apply (holds_scale _ _ base); [unfold top; boxes |]. apply (holds_add _ _ base); [easy | apply takes_single, in_one].
Qed.
End Tail.

Lemma in_some_phase windows : forall count T0 Y0 M0 t0 m0,
  windows_pass (fixed_loop gamma) panels Y0 windows = true ->
  0 <= t0 <= t -> t0 ∈ T0 -> y t0 ∈ Y0 -> m0 ∈ M0 -> 0 < m0 /\ speed (y t0) <= value gamma * m0 ->
  exists ph, In ph (phases_from T0 Y0 M0 windows count) /\ in_phase c rho0 now ph.
Proof.
  induction windows as [| w rest IH]; intros [| count] T0 Y0 M0 t0 m0 checked ordered entry start norm bound;
    try (eexists; split; [now left | now apply (in_tail_phase t0 m0)]).
  apply andb_prop in checked as [checked later]. cbn [phases_from].
  pose proof (window_sound _ _ _ start _ _ _ _ _ (fixed_confines gamma regular given gain)
    (fun p => listed_panel_true panels 0 p given) (proj1 (proj2 solves) t0 (proj1 ordered)) checked) as valid.
  destruct (window_backward valid (corridor_fixed_speed_continuous regular gain pieces _) forward y t0 solves
              (proj1 ordered) eq_refl) as (t1 & ? & exit & duration & on).
  destruct (Rle_dec t t1); [eexists; split; [now left | apply (in_window_phase _ _ _ t0); auto; apply on; lra] |].
  destruct (window_exit _ _ _ start valid _ _ _ entry duration) as [time pace]. rewrite <- exit in pace.
  edestruct (IH count) with (t0 := t1) (m0 := speed (y t1) / value gamma) as (ph & listed & inside);
    [exact later | lra | exact time | rewrite exit; apply in_point | exact (in_div _ _ _ _ pace (in_numeral gamma)) | |].
  - split; [apply Rdiv_lt_0_compat; [| easy] | right; field; lra]. rewrite exit, <- (path_end valid).
    eapply Rlt_le_trans, (speed_on_path valid); [apply Rmult_lt_0_compat; apply valid |]; lra.
  - exists ph. split; [now right | easy].
Qed.

End Phases.
