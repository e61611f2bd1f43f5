(** * What covers and counterexamples show of (36), under the law (20) *)

From VslVerified Require Export Certificates.Constraints.Counterexamples Certificates.Constraints.Lines.

Inductive fact :=
| InRange | FlowPositive | StartsInside | StaysInside
| DensityAbove (top t x : numeral) | FlowAbove (t x : numeral) | FlowNegative (t x : numeral).

Definition fact_holds (c : corridor) (sigma gamma : R) (rho0 : R -> R) (rho : R -> R -> R) (f : fact) : Prop :=
  let q t x := corridor_fixed_flow c sigma gamma (rho t) x in
  let at_point t x (broken : R -> R -> Prop) := 0 <= value t /\ on_corridor c (value x) /\ broken (value t) (value x) in
  match f with
  | InRange => forall t x, 0 <= t -> on_corridor c x -> flows_at c x (rho t x)
  | FlowPositive => forall t x, 0 <= t -> on_corridor c x -> 0 < q t x
  | StartsInside => forall x, on_corridor c x -> corridor_fixed_flow c sigma gamma rho0 x <= flux_at c x (rho0 x)
  | StaysInside => forall t x, 0 <= t -> on_corridor c x -> q t x <= flux_at c x (rho t x)
  | DensityAbove top t x => at_point t x (fun t x => value top < rho t x)
  | FlowAbove t x => at_point t x (fun t x => 0 < flux_at c x (rho t x) < q t x)
  | FlowNegative t x => at_point t x (fun t x => q t x < 0 < flux_at c x (rho t x))
  end.

(** [peak] is a position where the initial deviation is nearly greatest. [descent] is the slope of a straight descent, and 0 for
    any other profile. A cover that is not needed may be empty. *)
Record evidence := Evidence {
  density_cover : lifetime_cover; flow_cover : lifetime_cover;
  peak : Q; start_cover : list rule_cover;
  descent : Q; uses_barrier : bool; margin_cover : lifetime_cover }.

Definition no_evidence : evidence := Evidence [] [] 0 [] 0 false [].

Section Facts.
Variables (extent sigma gamma : numeral) (norm : Q) (windows : list stage_witness) (panels : list panel) (proof : evidence).

Notation for_all_time := (lifetime_passes extent sigma gamma panels norm windows).
Notation in_range := (range_passes extent sigma gamma panels norm windows (density_cover proof)).
Notation at_start := (start_passes extent sigma gamma panels norm (peak proof) (start_cover proof)).
Notation at_rest := (is_at_rest extent panels).
Notation violated := (point_violates extent sigma gamma norm windows panels).

(** The barrier needs (19), and a flux that is continuous at every density that occurs. *)
Definition margin_passes : bool :=
  if Qlt_bool 0 (descent proof) then descent_passes extent sigma gamma panels (descent proof) (margin_cover proof)
  else if uses_barrier proof then in_range && at_start && for_all_time (WithinFlux true) (margin_cover proof)
  else for_all_time (WithinFlux false) (margin_cover proof).

Definition fact_passes (f : fact) : bool :=
  match f with
  | InRange => in_range
  | FlowPositive => for_all_time Flowing (flow_cover proof)
  | StartsInside => if at_start then true else at_rest
  | StaysInside => if margin_passes then true else at_rest
  | DensityAbove top t x => violated TooDense (fraction top) t x
  | FlowAbove t x => violated TooMuchFlow 0 t x
  | FlowNegative t x => violated NegativeFlow 0 t x
  end.

Context {c : corridor} {rho0 : R -> R} {rho : R -> R -> R}.
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.
Hypothesis damped : value gamma * value extent <= value sigma.
Hypothesis small : corridor_deviation c rho0 <= Q2R norm.
Hypothesis checked : windows_pass (fixed_loop gamma) panels box_zero windows = true.
Hypothesis follows : follows_form c (value sigma) (value gamma) rho0 rho.

Let holder x := panels_cover panels 0 x given (corridor_length_positive c regular).
Let keeps := lifetime_sound extent sigma gamma panels regular long given gain damped norm windows rho small checked follows.
Let ranges := range_sound extent sigma gamma panels regular long given gain damped norm windows rho small checked follows.
Let starts := start_sound extent sigma gamma panels norm regular long given gain damped small.
Let rests := at_rest_margin extent sigma gamma panels regular long given gain.

Let flowing_on p x : In p panels -> in_panel c x p -> flowing_range (section_at c x) (Q2R (diagram_low p)) (Q2R (diagram_high p)).
Proof. intros laid here. apply (panel_represents (listed_panel_true _ _ _ given laid) here). Qed.

Let margin_sound t x :
  margin_passes = true -> 0 <= t -> on_corridor c x -> 0 <= flow_margin c (value sigma) (value gamma) (rho t) x.
Proof.
  intros passed later on. destruct (holder x on) as (p & laid & here). unfold margin_passes in passed.
  destruct Qlt_bool; [| destruct uses_barrier].
  - exact (descent_margin extent sigma gamma panels regular long given gain damped _ _ _ _ _ passed follows later on).
  - apply andb_prop in passed as [[ranged started]%andb_prop covered].
    apply (margin_barrier regular gain (sigma_positive extent sigma gamma regular long gain damped)
             (proj1 (panels_within_ranges regular given)) follows x on _ _ (range_continuous _ _ _ (flowing_on p x laid here))).
    + intros s inside. exact (ranges _ _ _ _ ranged inside laid here).
    + exact (starts _ _ _ _ started (form_starts_from follows) on).
    + intros s inside. destruct (keeps _ _ _ _ _ covered inside laid here) as [| []]; auto.
    + easy.
  - now destruct (keeps _ _ _ _ _ passed later laid here) as [| [[=] _]].
Qed.

Theorem fact_sound f : fact_passes f = true -> fact_holds c (value sigma) (value gamma) rho0 rho f.
Proof.
  pose proof (point_violation_sound extent sigma gamma norm windows panels regular long given gain small checked follows)
    as refutes.
  destruct f; cbn [fact_passes fact_holds]; intros passed; try exact (refutes _ _ _ _ passed).
  - intros t x.
    now apply (range_flows_sound extent sigma gamma panels regular long given gain damped norm windows) with (4 := passed).
  - intros t x later (p & laid & here)%holder. exact (keeps _ _ _ _ _ passed later laid here).
  - intros x on. apply Rminus_le_0. destruct start_passes eqn:started; [now apply (starts _ _ _ _ started) | now apply rests].
  - intros t x later on. apply Rminus_le_0. destruct margin_passes eqn:covered; [now apply margin_sound |].
    apply rests; [easy | | easy]. intros z. now apply (at_rest_stays extent sigma gamma panels).
  - rewrite <- (fraction_value top). exact (refutes _ _ _ _ passed).
Qed.

End Facts.
