(** * Covers of all times and places

    A cover cuts each phase and each panel into boxes, and names a rule for each box. The witness
    chooses the cuts and the rules, and any choice is sound. A cut leaves no hole, and a missing phase or
    panel makes the check fail. *)

From VslVerified Require Export Certificates.Constraints.Rules Certificates.Constraints.Phases.

(** [order] is that of the Taylor models on the box. *)
Inductive rule_cover :=
| ClearedBy (r : rule) (order : nat)
| SplitTime (cut : float) (before after : rule_cover)
| SplitRoad (cut : float) (before after : rule_cover).

(** For each phase a list, with a cover for each panel. The last phase is the tail. *)
Definition lifetime_cover : Type := list (list rule_cover).

Section Covers.
Variables (extent sigma gamma : numeral) (panels : list panel).

(** Holds rho0 - rho_star at a position. *)
Definition offset_at (x : Q) : box :=
  match find (owns (fraction extent) x) panels with
  | Some here => enclose (Initial - diagram_target here) (site_boxes here x)
  | None => anything
  end.

Section Phase.
Variables (k : constraint) (inlet : diagram) (ph : phase).

(** The models are expanded about the middle of the box. *)
Definition box_passes (p : panel) (surplus : bool) (Moments Places : box) (r : rule) (order : nat) : bool :=
  let moment := point (middle Moments) in
  let place := point (middle Places) in
  let V := (Moments - moment)%box in
  let D := (Places - place)%box in
  let across := horner (sheets V D) order [[place]; [box_one]] in
  let site := map across [places_on (panel_start p) (panel_end p); densities_on p; excesses_on p] in
  let state := map (fun m => [m]) (ph V order [moment; box_one]) in
  rule_passes extent sigma gamma inlet p surplus V D order (site ++ state) k r.

Fixpoint boxes_pass (p : panel) (surplus : bool) (Moments Places : box) (cover : rule_cover) : bool :=
  match cover with
  | ClearedBy r order => box_passes p surplus Moments Places r order
  | SplitTime cut a b =>
    boxes_pass p surplus (up_to (point cut) Moments) Places a && boxes_pass p surplus (from_on (point cut) Moments) Places b
  | SplitRoad cut a b =>
    boxes_pass p surplus Moments (up_to (point cut) Places) a && boxes_pass p surplus Moments (from_on (point cut) Places) b
  end.
End Phase.

Definition phases_pass (k : constraint) (phases : list phase) (cover : lifetime_cover) : bool :=
  match find (owns (fraction extent) 0) panels with
  | Some inlet =>
    let road := map (fun p => (p, has_surplus inlet p)) panels in
    pairwise (fun ph => pairwise (fun '(p, surplus) => boxes_pass k inlet ph p surplus unit_box unit_box) road) phases cover
  | None => false
  end.

(** [norm] bounds the initial deviation. *)
Definition lifetime_passes (norm : Q) (windows : list stage_witness) (k : constraint) (cover : lifetime_cover) : bool :=
  let Outlet := offset_at (fraction extent) in
  let phases := phases_from extent sigma gamma Outlet box_zero box_zero (box_Q norm) windows (pred (length cover)) in
  Qlt_bool 0 norm && phases_pass k phases cover.

Context {c : corridor} {rho0 : R -> R}.
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.
Hypothesis damped : value gamma * value extent <= value sigma.

Let pieces := proj1 (panels_within_ranges regular given).

Lemma sigma_positive : 0 < value sigma.
Proof. pose proof (corridor_length_positive c regular). nra. Qed.

Lemma in_offset_at x : rho0 (Q2R x) - set_point_at c (Q2R x) ∈ offset_at x.
Proof.
  unfold offset_at. destruct find as [here |] eqn:found; [| apply in_anything].
  destruct (owner_sound _ _ _ _ _ _ long given found) as (_ & valid & inside), (panel_represents valid inside) as [[_ -> _] ->].
  exact (in_enclose (Initial - diagram_target here) _ _ (site_sound here x valid (proj1 inside))).
Qed.

Lemma inlet_represents inlet : find (owns (fraction extent) 0) panels = Some inlet -> represents (section_at c 0) inlet.
Proof.
  intros (_ & valid & inside)%(owner_sound _ _ _ _ _ _ long given). rewrite Q2R_whole in inside.
  apply (panel_represents valid inside).
Qed.

Lemma boxes_sound k inlet ph p w x cover :
  represents (section_at c 0) inlet -> true_panel c rho0 p -> in_panel c x p -> in_phase c rho0 w ph ->
  boxes_pass k inlet ph p (has_surplus inlet p) unit_box unit_box cover = true -> is_kept c (value sigma) (value gamma) k p w x.
Proof.
  intros inflow valid here (s & st & state & during & modelled).
  destruct (place_coordinate _ _ x (proj2 (panel_proper _ valid)) (proj1 here)) as [between placed].
  set (v := coordinate _ _ x) in *. generalize (in_unit s during) (in_unit v between).
  generalize unit_box at 2 4 as Places. generalize unit_box as Moments.
  induction cover as [r order | cut a IHa b IHb | cut a IHa b IHb]; intros Moments Places moment member passed;
    cbn [boxes_pass] in passed;
    [| tests; destruct (cut_box cut _ _ moment); eauto | tests; destruct (cut_box cut _ _ member); eauto].
  pose proof (in_sub _ _ _ _ moment (in_point (middle Moments))) as along.
  pose proof (in_sub _ _ _ _ member (in_point (middle Places))) as across.
  refine (rule_sound _ _ _ _ _ _ _ _ _ _ regular long pieces gain (Rlt_le _ _ sigma_positive) inflow valid here state
            along across _ _ _ eq_refl passed).
  apply Forall2_app.
  - destruct (panel_models _ valid v between) as [? ?]. rewrite <- placed.
    repeat (constructor; [apply (holds_horner _ _ v _ (sheets_sound _ _ _ _ along across)); [| auto using takes_place] |]);
      [.. | constructor]; (eapply takes_cons; [apply takes_single, in_point | apply takes_single, takes_single, in_one | ring]).
  - assert (parameter : curve_takes (s - real_of (middle Moments)) [point (middle Moments); box_one] s).
    { eapply takes_cons; [apply in_point | apply takes_single, in_one | ring]. }
    generalize (modelled _ order _ _ along parameter). generalize (state_values st).
    induction 1; constructor; [now apply takes_single | easy].
Qed.

Lemma phases_sound k phases cover ph w p x :
  phases_pass k phases cover = true -> In ph phases -> in_phase c rho0 w ph -> In p panels -> in_panel c x p ->
  is_kept c (value sigma) (value gamma) k p w x.
Proof.
  unfold phases_pass. destruct find as [inlet |] eqn:first; [apply inlet_represents in first | easy].
  intros passed listed now laid here. destruct (pairwise_sound _ _ _ listed _ passed) as [row on_road].
  destruct (pairwise_sound _ _ _ (in_map (fun p => (p, has_surplus inlet p)) _ _ laid) _ on_road) as [boxes clear].
  exact (boxes_sound _ _ _ _ _ _ _ first (listed_panel_true _ _ _ given laid) here now clear).
Qed.

Variables (norm : Q) (windows : list stage_witness) (rho : R -> R -> R).
Hypothesis small : corridor_deviation c rho0 <= Q2R norm.
Hypothesis checked : windows_pass (fixed_loop gamma) panels box_zero windows = true.
Hypothesis follows : follows_form c (value sigma) (value gamma) rho0 rho.

Lemma lifetime_sound k cover t p x :
  lifetime_passes norm windows k cover = true -> 0 <= t -> In p panels -> in_panel c x p ->
  is_kept c (value sigma) (value gamma) k p (rho t) x.
Proof.
  intros [positive passed]%andb_prop later. comparisons. destruct follows as (y & solves & form).
  pose proof (in_offset_at (fraction extent)) as outlet. rewrite fraction_value, <- long in outlet.
  edestruct (in_some_phase extent sigma gamma _ regular long given gain damped outlet solves t (rho t) (form t later) windows)
    with (t0 := 0) (m0 := Q2R norm) as (ph & listed & now);
    [exact checked | lra | apply in_zero | rewrite (proj1 solves); apply in_zero | apply in_Q | |].
  - rewrite (proj1 solves). generalize (corridor_fixed_speed_growth regular gain pieces 0 (Rle_refl 0)). nra.
  - exact (phases_sound _ _ _ _ _ _ _ passed listed now).
Qed.

(** ** The density range *)

(** The density never passes the top of its section's flowing range if the gains leave this much room, or if a cover shows it. *)
Definition has_headroom (norm : Q) (here : panel) : bool :=
  Qle_bool (fraction gamma * fraction extent * norm) (fraction sigma * (diagram_high here - fraction (diagram_target here))).

Definition range_passes (cover : lifetime_cover) : bool :=
  if forallb (has_headroom norm) panels then true else lifetime_passes norm windows BelowTop cover.

Lemma range_sound cover t p x :
  range_passes cover = true -> 0 <= t -> In p panels -> in_panel c x p ->
  Q2R (diagram_low p) <= rho t x <= Q2R (diagram_high p).
Proof.
  intros passed later laid here. pose proof (listed_panel_true _ _ _ given laid) as valid. pose proof sigma_positive.
  pose proof (panel_on_corridor p x valid (proj1 here)) as on.
  destruct (panel_represents valid here) as [[_ target [_ [above _] _ _]] initial].
  pose proof (piece_in_range _ _ _ _ (panel_true _ valid) x (proj1 here)) as start. rewrite <- initial in start.
  unfold range_passes in passed. destruct forallb eqn:roomy.
  - apply (proj1 (forallb_forall _ _) roomy) in laid. unfold has_headroom in laid. comparisons.
    destruct follows as (y & solves & ->); [| easy..]. pose proof (corridor_length_positive c regular). rewrite <- long in *.
    apply (corridor_fixed_form_range regular gain pieces); try easy. rewrite target.
    eapply Rle_trans, laid. apply Rmult_le_compat_l; [nra | easy].
  - split; [now apply (form_stays_above sigma_positive follows) |].
    apply (density_barrier regular gain sigma_positive pieces follows x on); [easy | | easy].
    intros s inside. exact (lifetime_sound _ _ _ _ _ passed inside laid here).
Qed.

Lemma range_flows_sound cover t x : range_passes cover = true -> 0 <= t -> on_corridor c x -> flows_at c x (rho t x).
Proof.
  intros passed later (p & laid & here)%(panels_cover panels 0 x given (corridor_length_positive c regular)).
  pose proof (range_sound _ _ _ _ passed later laid here).
  destruct (panel_represents (listed_panel_true _ _ _ given laid) here) as [[_ _ [? _ _ positive]] _]. split; [lra | auto].
Qed.

End Covers.
