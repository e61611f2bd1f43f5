(** * The conclusions of [vsl check] as data

    Each has one meaning, on a corridor. On a corridor of one section that is the same term as the one
    in which a claim about a road is written, so the kernel can compare the two. *)

From VslVerified Require Export Certificates.ClosedLoop.

(** The positions of one section. Only the last holds its end. *)
Inductive stretch_of_road := UpTo (from to : numeral) | Through (from to : numeral).

Definition on_stretch (s : stretch_of_road) (x : R) : Prop :=
  match s with
  | UpTo from to => value from <= x < value to
  | Through from to => value from <= x <= value to
  end.

Inductive conclusion :=
| DensityRange
| ControlRange
| Decays (rate : numeral)
| LimitsLifted
| LimitBetween (stretch : stretch_of_road) (low high : numeral)
| Meets19
| Keeps19
| StartsInStateSpace
| KeepsStateSpace
| Solvable.

(** At one time and place: a density above the maximum, u above 1, or u below 0. *)
Inductive counterexample := Overfull (t x : numeral) | AboveOne (t x : numeral) | BelowZero (t x : numeral).

Inductive verdict := Upheld (what : conclusion) | Refuted (what : conclusion) | Shown (what : counterexample).

(** A conjunction, bracketed as the claim has it. *)
Inductive statement := Only (v : verdict) | Both (first second : statement).

Fixpoint verdicts_in (s : statement) : list verdict :=
  match s with Only v => [v] | Both first second => verdicts_in first ++ verdicts_in second end.

Section Meaning.
Variables (c : corridor) (steering : controller) (rho0 : R -> R) (rho : R -> R -> R).
Notation law := (corridor_law c steering).
Notation rho_max x := (section_max_density (section_at c x)).

(** (19). It concerns the law (20) alone. *)
Definition meets_19 (w : R -> R) : Prop :=
  match steering with
  | Fixed sigma gamma => forall x, on_corridor c x -> corridor_fixed_flow c (value sigma) (value gamma) w x <= flux_at c x (w x)
  | Free _ => False
  end.

(** The set X, as [state_space] has it for a road. *)
Definition in_state_space (w : R -> R) : Prop :=
  (C1_on (on_corridor c) w /\ forall x, on_corridor c x -> 0 < w x <= rho_max x) /\ w 0 = set_point_at c 0 /\ meets_19 w.

Definition density_in_range : Prop := forall t x, 0 <= t -> on_corridor c x -> 0 < rho t x <= rho_max x.

Definition conclusion_holds (what : conclusion) : Prop :=
  match what with
  | DensityRange => density_in_range
  | ControlRange => forall t x, 0 <= t -> on_corridor c x -> 0 < law (rho t) x <= 1
  | Decays rate => corridor_decays c (value rate) rho0 rho
  | LimitsLifted => control_tends_to c (fun _ => 1) law rho
  | LimitBetween stretch low high =>
    forall x, on_stretch stretch x ->
      exists limit : R, value low <= limit <= value high /\ is_lim (fun t => law (rho t) x) p_infty limit
  | Meets19 => meets_19 rho0
  | Keeps19 => density_in_range /\ forall t, 0 <= t -> meets_19 (rho t)
  | StartsInStateSpace => in_state_space rho0
  | KeepsStateSpace => forall t, 0 <= t -> in_state_space (rho t)
  | Solvable => exists solution, integral_solution c law rho0 solution
  end.

Definition counterexample_holds (what : counterexample) : Prop :=
  match what with
  | Overfull t x => rho_max (value x) < rho (value t) (value x)
  | AboveOne t x => 1 < law (rho (value t)) (value x)
  | BelowZero t x => law (rho (value t)) (value x) < 0
  end.

Definition verdict_holds (v : verdict) : Prop :=
  match v with
  | Upheld what => conclusion_holds what
  | Refuted what => ~ conclusion_holds what
  | Shown what => counterexample_holds what
  end.

Fixpoint statement_holds (s : statement) : Prop :=
  match s with Only v => verdict_holds v | Both first second => statement_holds first /\ statement_holds second end.

Lemma verdict_by_verdict s : (forall v, In v (verdicts_in s) -> verdict_holds v) -> statement_holds s.
Proof. induction s; cbn [verdicts_in statement_holds]; auto 7 using in_eq, in_or_app. Qed.

End Meaning.
