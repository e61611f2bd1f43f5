(** * The checker for verdicts

    It starts from the same panels, gains and windows as the checker for bounds. A problem's rows play no part. *)

From VslVerified Require Export Verdicts.FreeInlet Certificates.CorridorChecker Certificates.Checker.

(** The hints for the verdicts. Under (16) they are a rate, and a cover of each panel that proves it. *)
Inductive argument := RateCovers (rate : Q) (covered : list cover).

Section Loop.
Variables (steering : controller) (extent : numeral) (start : source) (norm : Q) (windows : list stage_witness).
Variables (panels : list panel) (hints : argument) (s : statement).

Definition statement_passes : bool :=
  match steering, hints with
  | Free k, RateCovers rate covered => forallb (free_verdict_passes k extent panels rate covered) (verdicts_in s)
  | _, _ => false
  end.

Lemma statement_sound c rho :
  posed steering extent norm windows panels c (source_meaning start) ->
  integral_solution c (corridor_law c steering) (source_meaning start) rho ->
  statement_passes = true -> statement_holds c steering (source_meaning start) rho s.
Proof.
  intros [regular long given gains checked] solution. unfold statement_passes, gains_hold in *.
  destruct steering as [k | sigma gamma], hints as [rate covered]; try discriminate.
  - rewrite forallb_forall. intros passed. apply verdict_by_verdict. intros v listed%passed.
    exact (free_verdict_sound k extent panels rate covered regular long given gains solution v listed).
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
    statement_passes (steering p) (extent p) panels hints s
  | None => false
  end.

Lemma verdicts_hold p s w hints : verdicts_check p s w hints = true -> verdicts_of p s.
Proof.
  unfold verdicts_check. destruct road_panels as [panels |] eqn:accepted; [intros passed | easy].
  destruct (road_posed p w panels accepted) as (ready & rho & unique & integral_form). exists rho. split; [exact unique |].
  revert passed. eapply statement_sound; [exact ready |]. now destruct (steering p).
Qed.

(** ** Corridors *)

Section Corridor.
Variables (p : corridor_problem) (s : statement) (w : corridor_witness) (hints : argument).
Notation c := (corridor_in p).
Notation rho0 := (source_meaning (stated_start p)).

Definition corridor_statement_passes (panels : list panel) : bool :=
  statement_passes (stated_steering p) (stated_length p) panels hints s.

Definition corridor_verdicts_of : Prop :=
  exists rho, unique_integral_solution c (corridor_law c (stated_steering p)) rho0 rho /\
    statement_holds c (stated_steering p) rho0 rho s.

Definition corridor_verdicts_check : bool :=
  match posed_corridor_panels p w with Some panels => corridor_statement_passes panels | None => false end.

Lemma corridor_verdicts_hold : corridor_verdicts_check = true -> corridor_verdicts_of.
Proof.
  unfold corridor_verdicts_check. destruct posed_corridor_panels as [panels |] eqn:accepted; [intros passed | easy].
  destruct (corridor_posed p w panels accepted) as (ready & rho & unique). exists rho. split; [exact unique |].
  revert passed. eapply statement_sound; [exact ready | apply unique].
Qed.

End Corridor.
