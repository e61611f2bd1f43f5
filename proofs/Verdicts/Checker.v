(** * The checker for verdicts

    It starts from the same panels, gains and windows as the checker for bounds. A problem's rows play no part. *)

From VslVerified Require Export Verdicts.FreeInlet Verdicts.FixedInlet Certificates.CorridorChecker Certificates.Checker.

(** The hints for the verdicts. Under (16) they are a rate, and a cover of each panel that proves it. *)
Inductive argument := RateCovers (rate : Q) (covered : list cover) | FactCovers (proof : evidence).

Section Loop.
Variables (steering : controller) (extent : numeral) (start : source) (norm : Q) (windows : list stage_witness).
Variables (top_at : Q -> numeral) (panels : list panel) (hints : argument) (s : statement).

Definition statement_passes (solved : bool) : bool :=
  match steering, hints with
  | Free k, RateCovers rate covered => forallb (free_verdict_passes k extent panels rate covered) (verdicts_in s)
  | Fixed sigma gamma, FactCovers proof =>
    fixed_verdicts_pass extent sigma gamma start norm windows panels top_at solved proof (verdicts_in s)
  | _, _ => false
  end.

Lemma statement_sound c rho :
  posed steering extent norm windows panels c (source_meaning start) ->
  (forall x, section_max_density (section_at c (Q2R x)) = value (top_at x)) ->
  integral_solution c (corridor_law c steering) (source_meaning start) rho ->
  statement_passes true = true -> statement_holds c steering (source_meaning start) rho s.
Proof.
  intros [regular long given gains checked] tops solution. unfold statement_passes, gains_hold in *.
  destruct steering as [k | sigma gamma], hints as [rate covered | proof]; try discriminate.
  - rewrite forallb_forall. intros passed. apply verdict_by_verdict. intros v listed%passed.
    exact (free_verdict_sound k extent panels rate covered regular long given gains solution v listed).
  - destruct gains as (gain & damped & small & _). apply fixed_verdicts_sound; try assumption.
    + exact (corridor_fixed_solution_has_ode regular gain (initial_piecewise solution) solution).
    + intros _ t x later on. now apply solution.
Qed.

End Loop.

(** ** Roads *)

Definition verdicts_of (p : problem) (s : statement) : Prop :=
  let r := road_of p in
  let rho0 := source_meaning (start p) in
  exists rho, unique_solution r (law_on r (steering p)) rho0 rho /\ statement_holds (corridor_of r) (steering p) rho0 rho s.

Definition verdicts_check (p : problem) (s : statement) (w : witness) (hints : argument) : bool :=
  match road_panels p w with
  | Some panels =>
    statement_passes (steering p) (extent p) (start p) (Certificates.Checker.norm p w) (windows w) (fun _ => top p)
      panels hints s true
  | None => false
  end.

Lemma verdicts_hold p s w hints : verdicts_check p s w hints = true -> verdicts_of p s.
Proof.
  unfold verdicts_check. destruct road_panels as [panels |] eqn:accepted; [intros passed | easy].
  destruct (road_posed p w panels accepted) as (ready & rho & unique & integral_form). exists rho. split; [exact unique |].
  revert passed. apply statement_sound; [exact ready | easy |]. now destruct (steering p).
Qed.

(** ** Corridors *)

Fixpoint top_from (first : stated_section) (later : list (numeral * stated_section)) (x : Q) : numeral :=
  match later with
  | [] => stated_top first
  | (from, next) :: rest => if Qlt_bool x (fraction from) then stated_top first else top_from next rest x
  end.

Definition top_in (p : corridor_problem) : Q -> numeral := top_from (stated_first p) (stated_later p).

Lemma top_in_sound p x : section_max_density (section_at (corridor_in p) (Q2R x)) = value (top_in p x).
Proof.
  unfold section_at, top_in. cbn [corridor_in first_section later_sections]. generalize (stated_first p).
  induction (stated_later p) as [| [from next] rest IH]; intros first; [easy |].
  cbn [sections_of map piecewise top_from fst snd]. rewrite <- (fraction_value from).
  destruct (Qlt_decided x (fraction from)), Rlt_dec; (lra || easy || apply IH).
Qed.

Section Corridor.
Variables (p : corridor_problem) (s : statement) (w : corridor_witness) (hints : argument).
Notation c := (corridor_in p).
Notation rho0 := (source_meaning (stated_start p)).

Definition corridor_statement_passes (panels : list panel) : bool -> bool :=
  statement_passes (stated_steering p) (stated_length p) (stated_start p) (widest_offset panels) (corridor_windows w)
    (top_in p) panels hints s.

Definition corridor_verdicts_of : Prop :=
  exists rho, unique_integral_solution c (corridor_law c (stated_steering p)) rho0 rho /\
    statement_holds c (stated_steering p) rho0 rho s.

Definition corridor_verdicts_check : bool :=
  match posed_corridor_panels p w with Some panels => corridor_statement_passes panels true | None => false end.

Lemma corridor_verdicts_hold : corridor_verdicts_check = true -> corridor_verdicts_of.
Proof.
  unfold corridor_verdicts_check. destruct posed_corridor_panels as [panels |] eqn:accepted; [intros passed | easy].
  destruct (corridor_posed p w panels accepted) as (ready & rho & unique). exists rho. split; [exact unique |].
  revert passed. apply statement_sound; [exact ready | apply top_in_sound | apply unique].
Qed.

(** ** The closed form (36), where it is not known to be a solution *)

Definition closed_form_verdicts_of : Prop :=
  match stated_steering p with
  | Fixed sigma gamma =>
    exists rho, follows_form c (value sigma) (value gamma) rho0 rho /\ statement_holds c (Fixed sigma gamma) rho0 rho s
  | Free _ => False
  end.

Definition closed_form_verdicts_check : bool :=
  match stated_steering p, corridor_layout p w with
  | Fixed sigma gamma, Some panels =>
    Qlt_bool 0 (fraction gamma) && Qle_bool (fraction gamma * fraction (stated_length p)) (fraction sigma) &&
    corridor_statement_passes panels false
  | _, _ => false
  end.

Lemma closed_form_verdicts_hold : closed_form_verdicts_check = true -> closed_form_verdicts_of.
Proof.
  unfold closed_form_verdicts_check, closed_form_verdicts_of, corridor_statement_passes, statement_passes.
  generalize (corridor_layout_sound p w). destruct (stated_steering p) as [| sigma gamma]; [easy |].
  destruct corridor_layout as [panels |]; [| easy]. intros laid [ordered passed]%andb_prop.
  destruct (laid panels eq_refl) as (regular & given & checked), hints as [| proof]; [easy |]. comparisons.
  assert (gain : 0 < value gamma) by easy.
  destruct (corridor_fixed_ode_exists regular gain (proj1 (panels_within_ranges regular given))) as [y solves].
  set (rho t := corridor_fixed_form c (value sigma) rho0 t (y t)).
  assert (follows : follows_form c (value sigma) (value gamma) rho0 rho) by now exists y.
  exists rho. split; [exact follows |]. revert passed.
  apply fixed_verdicts_sound; auto using top_in_sound, deviation_below_widest. discriminate.
Qed.

End Corridor.
