(** * The checker for corridors

    It finds the section and the formula of the initial density on each tile, and checks them
    against the witness's flowing ranges. The rest is as for a road. *)

From VslVerified Require Export Certificates.ClosedLoop.

Record stated_section := StatedSection { stated_flux : source; stated_top : numeral; stated_goal : numeral }.

Record corridor_problem := CorridorProblem {
  stated_length : numeral; stated_first : stated_section; stated_later : list (numeral * stated_section);
  stated_start : source; stated_steering : controller; stated_rows : list row }.

(** [flowing_ranges] has the lowest and the highest density of each section. Under (20), [corridor_range_cover] shows that the
    density stays in them, unless the gains leave headroom. *)
Record corridor_witness := CorridorWitness {
  flowing_ranges : list (Q * Q); corridor_tiles : list tile; corridor_windows : list stage_witness;
  corridor_range_cover : lifetime_cover }.

Definition section_of (s : stated_section) : section := {|
  section_flux := source_meaning (stated_flux s);
  section_max_density := value (stated_top s);
  section_set_point := value (stated_goal s) |}.

Definition sections_of (later : list (numeral * stated_section)) : list (R * section) :=
  map (fun s => (value (fst s), section_of (snd s))) later.

Definition corridor_in (p : corridor_problem) : corridor := {|
  corridor_length := value (stated_length p);
  first_section := section_of (stated_first p);
  later_sections := sections_of (stated_later p) |}.

Definition corridor_claim_of (p : corridor_problem) : Prop :=
  let law := corridor_law (corridor_in p) (stated_steering p) in
  exists rho, unique_integral_solution (corridor_in p) law (source_meaning (stated_start p)) rho /\
    rows_hold law rho (stated_rows p).

(** ** Sections *)

Definition diagram_of (s : stated_section) (low high : Q) : option diagram :=
  let target := fraction (stated_goal s) in
  let ordered := Qlt_bool 0 low && Qle_bool low target && Qle_bool target high && Qle_bool high (fraction (stated_top s)) in
  match formula_of (stated_flux s) with
  | Some f => if ordered && all_values is_positive f low high then Some (Build_diagram f (stated_goal s) low high) else None
  | None => None
  end.

Lemma diagram_sound s low high d : diagram_of s low high = Some d -> represents (section_of s) d.
Proof.
  unfold diagram_of. destruct formula_of as [f |] eqn:formula; [| easy]. destruct (_ && all_values _ _ _ _) eqn:passed; [| easy].
  intros [= <-]. apply andb_prop in passed as [ordered flows]. comparisons.
  apply flux_represented; [intros; now apply formula_of_sound | easy..].
Qed.

Fixpoint diagrams_of (stated : list stated_section) (ranges : list (Q * Q)) : option (list diagram) :=
  match stated, ranges with
  | [], [] => Some []
  | s :: stated, (low, high) :: ranges =>
    match diagram_of s low high with Some d => option_map (cons d) (diagrams_of stated ranges) | None => None end
  | _, _ => None
  end.

Notation all_represented := (Forall2 (fun s => represents (section_of s))).

Lemma diagrams_sound stated :
  forall ranges diagrams, diagrams_of stated ranges = Some diagrams -> all_represented stated diagrams.
Proof.
  induction stated as [| s stated IH]; intros [| [low high] ranges] diagrams; cbn [diagrams_of]; try easy; [now intros [= <-] |].
  destruct diagram_of eqn:first; [| easy]. destruct diagrams_of eqn:later; [| easy]. intros [= <-]. eauto using diagram_sound.
Qed.

(** The diagram of the section that holds the stretch from [a] to [b], if one does. *)
Fixpoint diagram_on (a b : Q) (later : list (numeral * stated_section)) (diagrams : list diagram) : option diagram :=
  match later, diagrams with
  | _, [] => None
  | [], here :: _ => Some here
  | (start, _) :: later, here :: onward =>
    if Qle_bool (fraction start) a then diagram_on a b later onward
    else if Qle_bool b (fraction start) then Some here else None
  end.

Definition starts_before (L : Q) : list (numeral * stated_section) -> bool := forallb (fun s => Qlt_bool (fraction (fst s)) L).

Lemma diagram_on_sound L a b d later : forall first diagrams,
  starts_before L later = true -> all_represented (first :: map snd later) diagrams -> diagram_on a b later diagrams = Some d ->
  exists s, represents s d /\
    forall x, belongs (Q2R L) (Q2R a) (Q2R b) x -> piecewise (section_of first) (sections_of later) x = s.
Proof.
  induction later as [| [start next] later IH]; intros first diagrams early represented;
    inversion_clear represented as [| ? here ? onward]; cbn [diagram_on sections_of map piecewise fst snd].
  - intros [= <-]. eauto.
  - apply andb_prop in early as [inside early]. cbn [fst] in inside.
    destruct (Qle_bool (fraction start) a) eqn:past; [| destruct (Qle_bool b _) eqn:before; [| easy]]; comparisons.
    + intros (s & ? & same)%(IH next); [| easy..]. exists s. split; [easy |]. intros x on.
      destruct Rlt_dec; [unfold belongs in on; lra | now apply same].
    + intros [= <-]. exists (section_of first). split; [easy |]. intros x on. now destruct Rlt_dec; [| unfold belongs in on; lra].
Qed.

(** ** The initial profile *)

Section Check.
Variables (p : corridor_problem) (w : corridor_witness).
Notation L := (fraction (stated_length p)).
Notation c := (corridor_in p).
Notation rho0 := (source_meaning (stated_start p)).

Fixpoint pieces_of (diagrams : list diagram) (profile : expression) (a : Q) (tiles : list tile) : option (list (Q * piece)) :=
  match tiles with
  | [] => if Qeq_bool a L then Some [] else None
  | t :: tiles =>
    let b := tile_end t in
    let e := restricted L a b profile in
    match diagram_on a b (stated_later p) diagrams with
    | Some d =>
      if Qle_bool b L && stays_within (diagram_low d) (diagram_high d) e a b
      then option_map (cons (b, Build_piece d e)) (pieces_of diagrams profile b tiles)
      else None
    | None => None
    end
  end.

Lemma pieces_sound diagrams profile tiles :
  starts_before L (stated_later p) = true -> all_represented (stated_first p :: map snd (stated_later p)) diagrams ->
  formula_of (stated_start p) = Some profile ->
  forall a pieces, pieces_of diagrams profile a tiles = Some pieces -> true_pieces c rho0 (Q2R a) pieces.
Proof.
  intros early represented formula. induction tiles as [| t tiles IH]; intros a pieces; cbn [pieces_of].
  { destruct Qeq_bool eqn:last; [comparisons | easy]. now intros [= <-]. }
  destruct diagram_on as [d |] eqn:found; [| easy]. destruct (_ && _) eqn:passed; [| easy].
  destruct (pieces_of _ _ (tile_end t) _) eqn:later; [| easy]. intros [= <-]. split; [| now apply IH].
  destruct (diagram_on_sound _ _ _ _ _ _ _ early represented found) as (s & ? & same).
  apply andb_prop in passed as [within%Qle_sound [continuous values]%stays_within_sound]. rewrite fraction_value in *.
  exists s. split; try easy.
  intros x on. split; [now apply same |]. rewrite (formula_of_sound _ _ _ formula). apply restricted_meaning.
  now rewrite fraction_value.
Qed.

Definition corridor_panels : option (list panel) :=
  match diagrams_of (stated_first p :: map snd (stated_later p)) (flowing_ranges w), formula_of (stated_start p) with
  | Some diagrams, Some profile =>
    match pieces_of diagrams profile 0 (corridor_tiles w) with
    | Some pieces => panels_of 0 (corridor_tiles w) pieces box_zero
    | None => None
    end
  | _, _ => None
  end.

Lemma corridor_panels_sound panels :
  starts_before L (stated_later p) = true -> corridor_panels = Some panels -> true_panels c rho0 0 panels.
Proof.
  unfold corridor_panels. intros early. destruct diagrams_of eqn:checked; [apply diagrams_sound in checked | easy].
  destruct formula_of eqn:formula; [| easy]. destruct pieces_of eqn:found; [| easy].
  intros built. apply (panels_from_inlet _ _ _ built). rewrite <- (Q2R_whole 0). eauto using pieces_sound.
Qed.

(** ** The gains, and the whole check *)

Definition larger (u v : Q) : Q := if Qlt_bool u v then v else u.

Fixpoint widest_offset (panels : list panel) : Q :=
  match panels with
  | [] => 0
  | here :: rest =>
    let target := fraction (diagram_target here) in
    larger (larger (diagram_high here - target) (target - diagram_low here)) (widest_offset rest)
  end.

Lemma widest_offset_sound (here : panel) rho panels :
  In here panels -> Q2R (diagram_low here) <= rho <= Q2R (diagram_high here) ->
  Rabs (rho - value (diagram_target here)) <= Q2R (widest_offset panels).
Proof.
  assert (is_max : forall u v, Q2R (larger u v) = Rmax (Q2R u) (Q2R v)).
  { intros u v. unfold larger, Rmax. destruct (Qlt_decided u v), Rle_dec; lra. }
  intros laid inside. induction panels as [| first rest IH]; [easy |]. cbn [widest_offset]. rewrite !is_max, !Rmax_Rle.
  destruct laid as [-> | ?]; [left; autorewrite with reals; abs_bounds | auto].
Qed.

Lemma deviation_below_widest panels :
  regular_corridor c -> true_panels c rho0 0 panels -> corridor_deviation c rho0 <= Q2R (widest_offset panels).
Proof.
  intros [proper _] given. apply supremum_least; [lra |]. intros x on.
  destruct (panels_cover _ _ x given proper on) as (here & laid & inside).
  destruct (listed_panel_true _ _ _ given laid) as [_ [[_ target _] _ _ range holds] _ _], (holds x inside) as [-> ->].
  rewrite target. apply widest_offset_sound; [easy | apply range, inside].
Qed.

Definition corridor_gains_pass (panels : list panel) (norm : Q) : bool :=
  match stated_steering p with
  | Free k => Qlt_bool 0 (fraction k) && Qlt_bool (fraction k * vehicles_at_rest panels) 1
  | Fixed sigma gamma =>
    Qlt_bool 0 (fraction gamma) && Qle_bool (fraction gamma * L) (fraction sigma) &&
    range_passes (stated_length p) sigma gamma panels norm (corridor_windows w) (corridor_range_cover w)
  end.

Lemma corridor_gains_sound panels :
  regular_corridor c -> true_panels c rho0 0 panels -> corridor_gains_pass panels (widest_offset panels) = true ->
  @gains_hold (stated_steering p) (stated_length p) (widest_offset panels) (corridor_windows w) panels c rho0.
Proof.
  intros regular given. unfold corridor_gains_pass, gains_hold. destruct (stated_steering p); intros passed.
  - comparisons. split; [easy |]. unfold integral. now rewrite (is_RInt_unique _ _ _ _ (panels_vehicles _ _ given)).
  - apply andb_prop in passed as [ordered roomy]. comparisons. do 2 (split; [easy |]). split.
    + now apply deviation_below_widest.
    + eauto.
Qed.

(** The panels, if the corridor and the windows pass. The gains play no part, so there may be no solution. *)
Definition corridor_layout : option (list panel) :=
  match corridor_panels with
  | Some panels =>
    let stages_pass := windows_pass (loop_of (stated_steering p)) panels box_zero (corridor_windows w) in
    if Qlt_bool 0 L && starts_before L (stated_later p) && stages_pass then Some panels else None
  | None => None
  end.

Lemma corridor_layout_sound panels :
  corridor_layout = Some panels ->
  regular_corridor c /\ true_panels c rho0 0 panels /\
  windows_pass (loop_of (stated_steering p)) panels box_zero (corridor_windows w) = true.
Proof.
  unfold corridor_layout. destruct corridor_panels as [laid |] eqn:built; [| easy]. destruct (_ && _) eqn:passed; [| easy].
  intros [= <-]. apply andb_prop in passed as [[proper early]%andb_prop checked].
  split; [| split; [now apply corridor_panels_sound | easy]]. split; [now comparisons |].
  intros start s (stated & [= <- _] & before%(proj1 (forallb_forall _ _) early))%in_map_iff. now comparisons.
Qed.

(** The same, if the gains pass too. Every claim about a corridor's solution starts from here. *)
Definition posed_corridor_panels : option (list panel) :=
  match corridor_layout with
  | Some panels => if corridor_gains_pass panels (widest_offset panels) then Some panels else None
  | None => None
  end.

Lemma corridor_posed panels :
  posed_corridor_panels = Some panels ->
  posed (stated_steering p) (stated_length p) (widest_offset panels) (corridor_windows w) panels c rho0 /\
  exists rho, unique_integral_solution c (corridor_law c (stated_steering p)) rho0 rho.
Proof.
  unfold posed_corridor_panels. destruct corridor_layout as [laid |] eqn:built; [| easy].
  destruct corridor_gains_pass eqn:gains; [| easy]. intros [= <-].
  apply corridor_layout_sound in built as (regular & given & checked). apply (corridor_gains_sound _ regular given) in gains.
  split; [now split | exact (loop_well_posed _ _ _ _ _ regular eq_refl given gains checked)].
Qed.

Definition corridor_check : bool :=
  match posed_corridor_panels with
  | Some panels =>
    let panel_at x := find (owns L x) panels in
    forallb (row_passes (stated_steering p) (stated_length p) (widest_offset panels) (corridor_windows w) panel_at)
      (stated_rows p)
  | None => false
  end.

Lemma corridor_claim_holds : corridor_check = true -> corridor_claim_of p.
Proof.
  unfold corridor_check. destruct posed_corridor_panels as [panels |] eqn:accepted; [intros passed | easy].
  destruct (corridor_posed panels accepted) as ([regular long built gains checked] & rho & unique). exists rho. split; [easy |].
  refine (rows_sound _ _ _ _ _ _ regular long built gains checked _ _ _ passed (proj1 unique)).
  intros x here (laid & valid & inside)%(owner_sound _ _ _ _ _ _ long built).
  split; [easy | split; [apply inside | now apply valid]].
Qed.

End Check.
