(** * From panels to the bounds of a claim

    The part of the checker that roads and corridors share. Given true panels and admissible gains,
    it shows that the integral form has a unique solution, and that this meets the bounds. *)

From VslVerified Require Export Certificates.FreeInlet Certificates.Constraints.Covers.

Inductive controller := Free (k : numeral) | Fixed (sigma gamma : numeral).

Definition corridor_law (c : corridor) (steering : controller) : (R -> R) -> R -> R :=
  match steering with
  | Free k => corridor_free_law c (value k)
  | Fixed sigma gamma => corridor_fixed_law c (value sigma) (value gamma)
  end.

Section Loop.
(** [norm] bounds the initial deviation, and [panel_at] picks the panel for a position. *)
Variables (steering : controller) (extent : numeral) (norm : Q) (windows : list stage_witness).
Variables (panels : list panel) (panel_at : Q -> option panel).

Definition loop_of : loop := match steering with Free k => free_loop k | Fixed _ gamma => fixed_loop gamma end.

Definition flow_of (inlet : diagram) : expression :=
  match steering with Free k => free_flow k | Fixed sigma gamma => fixed_flow_formula sigma gamma inlet end.

Definition cases : (list box -> bool) -> box -> bool :=
  match steering with
  | Free k => free_cases k windows
  | Fixed sigma gamma => fixed_cases extent sigma gamma (box_Q norm) windows
  end.

Definition row_passes (b : row) : bool :=
  let x := fraction (row_place b) in
  match panel_at 0, panel_at x with
  | Some inlet, Some here =>
    let boxes := site_boxes here x in
    Qle_bool 0 (fraction (row_time b)) &&
    cases (fun state => state_passes here (flow_of inlet) b (boxes ++ state)) (box_of (row_time b))
  | _, _ => false
  end.

Context {c : corridor} {rho0 : R -> R}.
Notation law := (corridor_law c steering).

(** Under (20), the last test keeps the density within each flowing range. *)
Definition gains_hold : Prop :=
  match steering with
  | Free k => corridor_free_gain c (value k)
  | Fixed sigma gamma =>
    0 < value gamma /\ value gamma * value extent <= value sigma /\ corridor_deviation c rho0 <= Q2R norm /\
    exists cover, range_passes extent sigma gamma panels norm windows cover = true
  end.

(** What a checker shows before it looks at a claim's bounds or conclusions. *)
Record posed : Prop := {
  posed_regular : regular_corridor c;
  posed_length : corridor_length c = value extent;
  posed_panels : true_panels c rho0 0 panels;
  posed_gains : gains_hold;
  posed_windows : windows_pass loop_of panels box_zero windows = true }.

Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gains : gains_hold.
Hypothesis checked : windows_pass loop_of panels box_zero windows = true.
Hypothesis picks : forall x p, panel_at x = Some p ->
  In p panels /\ on_panel (Q2R x) p /\ holds_at c rho0 (panel_section c p) p (Q2R x).

Lemma fixed_form_flows sigma gamma y t x :
  steering = Fixed sigma gamma -> solves_ode (corridor_fixed_speed c (value gamma) rho0) y -> 0 <= t -> on_corridor c x ->
  flows_at c x (corridor_fixed_form c (value sigma) rho0 t (y t) x).
Proof.
  intros fixed solves later on. unfold gains_hold, loop_of in *. rewrite fixed in *.
  destruct gains as (positive & damped & small & cover & passed).
  apply (range_flows_sound extent sigma gamma panels regular long given positive damped norm windows
           (fun t => corridor_fixed_form c (value sigma) rho0 t (y t)) small checked) with cover; [| easy..].
  now exists y.
Qed.

Lemma loop_well_posed : exists rho, unique_integral_solution c law rho0 rho.
Proof.
  pose proof (panels_within_ranges regular given) as confined. pose proof fixed_form_flows as flows.
  unfold gains_hold in gains. destruct steering as [k | sigma gamma]; cbn [corridor_law].
  - destruct (corridor_free_ode_exists regular gains confined) as [y solves].
    eexists. exact (corridor_free_unique regular gains confined y solves).
  - destruct (corridor_fixed_ode_exists regular (proj1 gains) (proj1 confined)) as [y solves].
    eexists. apply (corridor_fixed_unique regular (proj1 gains) (proj1 confined) y solves).
    intros t x. now apply (flows sigma gamma).
Qed.

Lemma row_sound rho b : integral_solution c law rho0 rho -> row_passes b = true -> row_holds law rho b.
Proof.
  intros solution. unfold row_passes.
  destruct (panel_at 0) as [inlet |] eqn:first; [| easy]. destruct (panel_at (fraction _)) as [here |] eqn:placed; [| easy].
  apply picks in first as (inlet_true%(listed_panel_true _ _ _ given) & _ & [at_inlet _]).
  apply picks in placed as (valid%(listed_panel_true _ _ _ given) & ? & ?).
  intros [later%Qle_sound passed]%andb_prop. autorewrite with reals in later. rewrite Q2R_whole in at_inlet.
  set (t := value (row_time b)) in *.
  assert (exists state, state_passes here (flow_of inlet) b (site_boxes here (fraction (row_place b)) ++ state) = true /\
            in_state c rho0 (flow_of inlet) (rho t) (law (rho t)) state) as (state & tested & described).
  { unfold gains_hold, loop_of, cases, flow_of in *. destruct steering.
    - exact (free_cases_sound _ regular given gains _ _ _ rho t checked passed solution later (in_numeral _)).
    - destruct gains as (positive & _ & small & _).
      assert (inflow : represents (section_at c 0) inlet) by (rewrite at_inlet; apply inlet_true).
      exact (fixed_cases_sound _ _ _ _ regular given positive long inflow _ _ _ _ _ rho t checked passed small
               (in_Q _) solution later (in_numeral _)). }
  now apply (state_passes_sound c rho0 here (flow_of inlet) b _ _ state).
Qed.

Lemma rows_sound rho rows : forallb row_passes rows = true -> integral_solution c law rho0 rho -> rows_hold law rho rows.
Proof.
  intros passed solution.
  induction rows as [| b [| next rest] IH]; [easy | apply andb_prop in passed as [first later]..].
  - now apply row_sound.
  - split; [now apply row_sound | now apply IH].
Qed.

End Loop.

Arguments posed steering extent norm windows panels c rho0 : clear implicits.
