(** * From checked windows to the value of y at a time

    Covers and trails give the residual bound of each window. The residual lemma then carries
    bounds on the time from one window to the next. *)

From VslVerified Require Export Certificates.Cover Analysis.Residual.

(** A window ends at [target]. [covered] has a cover for each bounding slack and each panel. *)
Record stage_witness := Window {
  target : float; speed_shape : list float; low_ratio : float; high_ratio : float;
  covered : list (list cover); reached : trail }.

(** A law, as the formula that turns y into the stage, and the slacks that confine its speed in a section. *)
Record loop := { stage_of : expression; bounding : list (diagram -> expression); attaining : list (diagram -> expression) }.

Definition confines (c : corridor) (rho0 speed : R -> R) (l : loop) (panels : list panel) : Prop :=
  forall y low high, 0 <= y ->
    let holds (slack : diagram -> expression) (p : panel) x :=
      0 <= meaning (slack p) (site c rho0 p x ++ [meaning (stage_of l) [y]; low; high]) in
    (forall slack p x, In slack (bounding l) -> In p panels -> on_panel x p -> holds slack p x) ->
    (exists slack p x, In slack (attaining l) /\ In p panels /\ on_panel x p /\ holds slack p x) ->
    low <= speed y <= high.

Fixpoint pairwise {A B} (test : A -> B -> bool) (first : list A) (second : list B) : bool :=
  match first, second with
  | [], _ => true
  | a :: first, b :: second => test a b && pairwise test first second
  | _, [] => false
  end.

Lemma pairwise_sound {A B} (test : A -> B -> bool) a first :
  In a first -> forall second, pairwise test first second = true -> exists b, test a b = true.
Proof. induction first; [easy |]. intros [-> | later] [| b second]; try easy; simpl; intros; tests; eauto. Qed.

Section Window.
Variables (Y0 : box) (w : stage_witness).

Definition stretch_box : box := (point (target w) - Y0) / span plain box_one (area_boxes (speed_shape w)).
Definition path_boxes : list box := sum plain [Y0] (map (box_mul stretch_box) (area_boxes (speed_shape w))).
Definition shape_boxes : list box := map point (speed_shape w).
Definition ratios : box := hull (point (low_ratio w)) (point (high_ratio w)).

Definition course (l : loop) (progress : list box) V (order : nat) (s : model (curves V)) : list (model (curves V)) :=
  let shape := horner (curves V) order s shape_boxes in
  [evaluate (curves V) order (stage_of l) [horner (curves V) order s progress];
   scale (curves V) (point (low_ratio w)) shape; scale (curves V) (point (high_ratio w)) shape].

Definition window_passes (l : loop) (panels : list panel) : bool :=
  let course := course l path_boxes in
  is_positive (point (target w) - Y0) && is_positive (point (low_ratio w)) &&
  everywhere (fun S => is_positive (span plain S shape_boxes)) unit_box &&
  reaches course (attaining l) panels unit_box (reached w) &&
  pairwise (fun slack => pairwise (fun on : panel => covers course (slack (on : diagram)) on unit_box unit_box) panels)
    (bounding l) (covered w).

Variable y0 : R.
Hypothesis start : y0 ∈ Y0.

Definition window_of : window :=
  {| y_from := y0; y_to := real_of (target w); shape := polynomial (speed_shape w);
     ratio_low := real_of (low_ratio w); ratio_high := real_of (high_ratio w) |}.

Lemma in_stretch : stretch window_of ∈ stretch_box.
Proof.
  unfold stretch. simpl. rewrite area_integral by lra. apply in_div; [boxes |].
  apply in_span with 1; [apply in_one | apply takes_area].
Qed.

Lemma takes_path s : -1 <= s -> curve_takes s path_boxes (path window_of s).
Proof.
  intros later. pose proof (curves_sound _ s (in_anything s)) as base.
  apply base; [now apply takes_single |]. apply (holds_scale _ _ base); [apply in_stretch |].
  simpl. rewrite area_integral by easy. apply takes_area.
Qed.

Section Valid.
Context {speed : R -> R}.
Hypothesis proved : valid_window speed window_of.

Lemma in_ratios q : ratio_low window_of <= q <= ratio_high window_of -> q ∈ ratios.
Proof. intros. apply (in_hull _ _ _ _ (in_point _) (in_point _)). now left. Qed.

Lemma in_speeds s S : -1 <= s <= 1 -> s ∈ S -> speed (path window_of s) ∈ ratios * span plain S shape_boxes.
Proof.
  intros between member. pose proof (shape_positive _ _ proved s between).
  replace (speed _) with (speed (path window_of s) / shape window_of s * shape window_of s) by (field; lra).
  apply in_mul; [now apply in_ratios, proved | apply in_span with s; [easy | apply takes_polynomial]].
Qed.

(** The time and the speed at which the loop leaves the window. *)
Lemma window_exit t0 t1 T0 :
  t0 ∈ T0 -> 2 * stretch window_of / ratio_high window_of <= t1 - t0 <= 2 * stretch window_of / ratio_low window_of ->
  t1 ∈ T0 + box_Z 2 * stretch_box / ratios /\ speed (y_to window_of) ∈ ratios * span plain box_one shape_boxes.
Proof.
  intros entry duration. pose proof in_stretch. pose proof (ratios_ordered proved). split.
  - set (at_ratio q := t0 + 2 * stretch window_of / q).
    apply (between_members (at_ratio (ratio_high window_of)) (at_ratio (ratio_low window_of))); unfold at_ratio; [.. | lra];
      (apply in_add; [easy | apply in_div; [boxes | apply in_ratios; lra]]).
  - rewrite <- (path_end proved). apply in_speeds; [lra | apply in_one].
Qed.
End Valid.

Lemma window_sound c rho0 speed l panels :
  confines c rho0 speed l panels -> (forall p, In p panels -> true_panel c rho0 p) ->
  0 <= y0 -> window_passes l panels = true -> valid_window speed window_of.
Proof.
  intros law valid sign [[[[advances ratio]%andb_prop shaped]%andb_prop trail]%andb_prop cover]%andb_prop.
  eapply positive_sound in advances, ratio; [| boxes..].
  assert (positive : forall s, -1 <= s <= 1 -> 0 < polynomial (speed_shape w) s).
  { intros s between. destruct (everywhere_sound _ s _ shaped (in_unit s between)) as (S & member & above).
    revert above. apply positive_sound, in_span with s; [easy | apply takes_polynomial]. }
  split; cbn [window_of y_from y_to shape ratio_low ratio_high]; auto using polynomial_continuous; [lra |].
  intros s between. set (B := polynomial (speed_shape w) s). specialize (positive s between) as shape_sign.
  set (stage := [meaning (stage_of l) [path window_of s]; real_of (low_ratio w) * B; real_of (high_ratio w) * B]).
  assert (follows : forall V order v m, v ∈ V -> curve_takes v m s ->
            Forall2 (curve_takes v) (course l path_boxes V order m) stage).
  { intros V order v m base%curves_sound parameter.
    pose proof (fun p => @holds_horner (curves V) _ order m s p base parameter) as at_s.
    constructor; [apply (holds_evaluate _ _ base); constructor; [now apply at_s, takes_path | constructor] |].
    repeat (constructor; [apply (holds_scale _ _ base); [apply in_point | apply at_s, takes_polynomial] |]). constructor. }
  enough (real_of (low_ratio w) * B <= speed (path window_of s) <= real_of (high_ratio w) * B)
    by (now split; [apply Rle_div_r | apply Rle_div_l]).
  apply law.
  - assert (forall b, -1 <= b <= 1 -> 0 <= integral (-1) b (polynomial (speed_shape w))) as areas.
    { intros b ?. apply (integral_nonnegative _ (segment_interval (-1) 1)); auto using polynomial_continuous, Rlt_le; bounds. }
    apply Rplus_le_le_0_compat, Rmult_le_pos; [easy | | now apply areas]. unfold stretch. simpl.
    apply Rmult_le_pos; [lra |]. destruct (areas 1) as [? | <-]; [lra | auto with real | rewrite Rinv_0; lra].
  - intros slack on x listed laid here.
    destruct (pairwise_sound _ _ _ listed _ cover) as [row passed], (pairwise_sound _ _ _ laid _ passed) as [cells clear].
    exact (covers_sound _ s stage follows _ on x cells (valid _ laid) here (in_unit s between) clear).
  - exact (reaches_sound _ s stage follows _ _ _ valid _ (in_unit s between) trail).
Qed.

End Window.

Fixpoint windows_pass (l : loop) (panels : list panel) (Y0 : box) (windows : list stage_witness) : bool :=
  match windows with
  | [] => true
  | w :: rest => window_passes Y0 w l panels && windows_pass l panels (point (target w)) rest
  end.

Section Locate.
(** Tests of y and its speed at the time sought, and of the time, y and speed where the windows end. *)
Variables (during : box -> box -> bool) (beyond : box -> box -> box -> bool) (T : box).

Fixpoint every_case (T0 Y0 Speed0 : box) (windows : list stage_witness) : bool :=
  match windows with
  | [] => if is_positive (T0 - T) then true else beyond T0 Y0 Speed0
  | w :: rest =>
    let C := stretch_box Y0 w in
    let S := meet ((T - T0) * ratios w / C - box_one) unit_box in
    let speed_on S := (ratios w * span plain S (shape_boxes w))%box in
    (if is_empty S then true else during (span plain S (path_boxes Y0 w)) (speed_on S)) &&
    every_case (T0 + box_Z 2 * C / ratios w) (point (target w)) (speed_on box_one) rest
  end.

Context {c : corridor} {rho0 speed y : R -> R} {l : loop} {panels : list panel}.
Hypothesis law : confines c rho0 speed l panels.
Hypothesis valid : forall p, In p panels -> true_panel c rho0 p.
Hypothesis continuous : continuous_on nonnegative speed.
Hypothesis forward : forall v, 0 <= v -> 0 <= speed v.
Hypothesis solves : solves_ode speed y.
Variable t : R.
Hypothesis time : t ∈ T.

Lemma some_case windows : forall T0 Y0 Speed0 t0,
  windows_pass l panels Y0 windows = true -> every_case T0 Y0 Speed0 windows = true ->
  0 <= t0 <= t -> t0 ∈ T0 -> y t0 ∈ Y0 -> speed (y t0) ∈ Speed0 ->
  (exists Y Speed, y t ∈ Y /\ speed (y t) ∈ Speed /\ during Y Speed = true) \/
  (exists t1 T1 Y1 Speed1,
     0 <= t1 <= t /\ t1 ∈ T1 /\ y t1 ∈ Y1 /\ speed (y t1) ∈ Speed1 /\ beyond T1 Y1 Speed1 = true).
Proof.
  induction windows as [| w rest IH]; intros T0 Y0 Speed0 t0; cbn [windows_pass every_case].
  { intros _ passed ? ? ? ?. destruct is_positive eqn:early; [| right; now exists t0, T0, Y0, Speed0].
    apply (positive_sound (t0 - t)) in early; [lra | boxes]. }
  intros [checked later]%andb_prop [here onward]%andb_prop ordered entry start _.
  pose proof (window_sound _ _ _ start _ _ _ _ _ law valid (proj1 (proj2 solves) t0 (proj1 ordered)) checked) as proved.
  destruct (window_backward proved continuous forward y t0 solves (proj1 ordered) eq_refl) as (t1 & ? & exit & duration & on).
  pose proof (in_stretch _ w _ start) as stretched. pose proof (stretch_positive proved). pose proof (ratios_ordered proved).
  set (window := window_of w (y t0)) in *.
  pose proof (in_ratios w (y t0)) as ratio. pose proof (in_speeds w _ proved) as speeds. fold window in ratio.
  destruct (Rle_dec t t1) as [inside | past].
  - left. destruct (on t ltac:(lra)) as (s & between & -> & pace). set (S := meet _ _) in here.
    assert (member : s ∈ S).
    { apply in_meet; [| now apply in_unit]. set (at_ratio q := (t - t0) * q / stretch window - 1).
      apply (between_members (at_ratio (ratio_low window)) (at_ratio (ratio_high window))); unfold at_ratio; [.. | lra];
        (apply in_sub, in_one; apply in_div; [apply in_mul; [boxes | apply ratio; lra] | easy]). }
    destruct is_empty eqn:empty; [now destruct (not_empty _ _ member) |].
    do 2 eexists. split; [| split; [| exact here]]; [| now apply speeds].
    apply in_span with s; [easy | now apply takes_path].
  - destruct (window_exit _ _ _ start proved _ _ _ entry duration).
    apply (IH _ _ _ t1 later onward); rewrite ?exit; (lra || easy || apply in_point).
Qed.

End Locate.
