(** * Reading a claim

    [certify] reads the numbers and formulas out of the goal and runs the checker on them. It is
    not trusted: the kernel compares what it read with the goal. *)

From VslVerified Require Export Certificates.Theorems.

(** When the kernel compares what was read with the goal, it must not start by working out a table's slopes. *)
#[global] Strategy opaque [table linear_table].

(** Stands in for the bound variable while a function is read. *)
Definition unknown : R := 0.

Ltac read_numeral n :=
  lazymatch n with
  | IZR ?z => constr:(Whole z)
  | Q2R ?q => constr:(Decimal q)
  | ?a / ?b => let a := read_numeral a in let b := read_numeral b in constr:(Ratio a b)
  | ?a * ?b => let a := read_numeral a in let b := read_numeral b in constr:(Scaled a b)
  end.

Ltac read e :=
  let one op a := let a := read a in constr:(op a) in
  let two op a b := let a := read a in let b := read b in constr:(op a b) in
  lazymatch e with
  | unknown => constr:(Input 0)
  | PI => constr:(Pi)
  | - ?a => one Neg a
  | ?a + ?b => two Expressions.Add a b
  | ?a - ?b => two Sub a b
  | ?a * ?b => two Mul a b
  | ?a / ?b => two Div a b
  | ?a ^ ?n => let a := read a in constr:(Pow a n)
  | power ?a ?p => let a := read a in let p := read_numeral p in constr:(Power a p)
  | exp ?a => one Exp a
  | ln ?a => one Ln a
  | sin ?a => one Sin a
  | cos ?a => one Cos a
  | tanh ?a => one Tanh a
  | Rabs ?a => one Abs a
  | Rmin ?a ?b => two Min a b
  | Rmax ?a ?b => two Max a b
  | match Rlt_dec ?a ?b with left _ => ?p | right _ => ?q end => let choice := two If a b in two choice p q
  | _ => let n := read_numeral e in constr:(Num n)
  end.

Ltac read_function g := let body := eval cbv beta in (g unknown) in read body.

Ltac read_rows bounds :=
  lazymatch bounds with
  | (?a <= _ ?t ?x <= ?b) /\ (?c <= _ <= ?d) =>
    let t := read_numeral t in let x := read_numeral x in let a := read_numeral a in
    let b := read_numeral b in let c := read_numeral c in let d := read_numeral d in
    constr:([Row t x a b c d])
  | ?first /\ ?rest =>
    let first := read_rows first in let rest := read_rows rest in lazymatch first with [?b] => constr:(b :: rest) end
  end.

Ltac read_law law :=
  lazymatch eval red in law with
  | _ _ ?s ?g => let s := read_numeral s in let g := read_numeral g in constr:(Fixed s g)
  | _ _ ?k => let k := read_numeral k in constr:(Free k)
  end.

Ltac read_pieces body :=
  lazymatch body with
  | table ?points unknown => constr:(Table points)
  | linear_table ?points unknown => constr:(LinearTable points)
  | piecewise ?first [] unknown => read_pieces first
  | piecewise ?first ((?start, ?next) :: ?later) unknown =>
    let first := read_pieces first in
    let start := read_numeral start in
    let rest := read_pieces (piecewise next later unknown) in
    constr:(Before first start rest)
  | _ => let e := read body in constr:(Formula e)
  end.

Ltac read_source rho0 := let body := eval cbv beta delta [rho0] in (rho0 unknown) in read_pieces body.

Ltac read_section s :=
  lazymatch eval hnf in s with
  | Build_section ?f ?top ?target =>
    let body := eval cbv beta in (f unknown) in
    let f := read_pieces body in
    let top := read_numeral top in
    let target := read_numeral target in
    constr:(StatedSection f top target)
  end.

Ltac read_later_sections later :=
  lazymatch later with
  | [] => constr:(@nil (numeral * stated_section))
  | (?start, ?s) :: ?rest =>
    let start := read_numeral start in
    let s := read_section s in
    let rest := read_later_sections rest in
    constr:((start, s) :: rest)
  end.

Ltac read_problem r law rho0 rows :=
  lazymatch eval red in r with
  | Build_road ?f ?top ?length ?target =>
    let f := read_function f in
    let top := read_numeral top in
    let length := read_numeral length in
    let target := read_numeral target in
    let rho0 := read_source rho0 in
    let law := read_law law in
    constr:(Problem f top length target rho0 law rows)
  end.

Ltac read_corridor c steering rho0 rows :=
  lazymatch eval red in c with
  | Build_corridor ?length ?first ?later =>
    let length := read_numeral length in
    let first := read_section first in
    let later := read_later_sections later in
    let rho0 := read_source rho0 in
    constr:(CorridorProblem length first later rho0 steering rows)
  end.

(** ** Verdicts *)

(** Stands in for the solution while a claim is read. *)
Definition some_density (t x : R) : R := 0.

(** [in_X] if the set of profiles is X, and [plain] if it is (19) alone. *)
Ltac by_set_of_profiles profiles in_X plain :=
  lazymatch eval hnf in (profiles (some_density 0)) with _ /\ _ => in_X | _ => plain end.

Ltac read_conclusion named :=
  lazymatch eval red in named with
  | forall t x, _ -> _ -> 0 < some_density t x <= _ => constr:(DensityRange)
  | forall t x, _ -> _ -> 0 < _ (some_density t) x <= 1 => constr:(ControlRange)
  | decays_at_rate _ ?rate _ _ => let rate := read_numeral rate in constr:(Decays rate)
  | corridor_decays _ ?rate _ _ => let rate := read_numeral rate in constr:(Decays rate)
  | control_tends_to_one _ _ _ => constr:(LimitsLifted)
  | control_tends_to _ _ _ _ => constr:(LimitsLifted)
  | exists _, _ => constr:(Solvable)
  | _ /\ (forall t, _ -> _ (some_density t)) => constr:(Keeps19)
  | forall t, _ -> _ (some_density t) => constr:(KeepsStateSpace)
  | ?profiles _ => by_set_of_profiles profiles StartsInStateSpace Meets19
  end.

Ltac read_limit stretch from to low high :=
  let from := read_numeral from in let to := read_numeral to in
  let low := read_numeral low in let high := read_numeral high in
  constr:(Only (Upheld (LimitBetween (stretch from to) low high))).

Ltac read_counterexample kind t x := let t := read_numeral t in let x := read_numeral x in constr:(Only (Shown (kind t x))).

Ltac read_statement s :=
  lazymatch s with
  | ?first /\ ?second => let first := read_statement first in let second := read_statement second in constr:(Both first second)
  | ~ ?named => let what := read_conclusion named in constr:(Only (Refuted what))
  | _ < some_density ?t ?x => read_counterexample Overfull t x
  | 1 < _ (some_density ?t) ?x => read_counterexample AboveOne t x
  | _ (some_density ?t) ?x < 0 => read_counterexample BelowZero t x
  | forall x, ?from <= x < ?to -> _ some_density x ?low ?high => read_limit UpTo from to low high
  | forall x, ?from <= x <= ?to -> _ some_density x ?low ?high => read_limit Through from to low high
  | _ =>
    match s with
    | _ => let what := read_conclusion s in constr:(Only (Upheld what))
    | _ => let parts := eval red in s in read_statement parts
    end
  end.

Ltac read_verdicts verdicts := let s := eval cbv beta in (verdicts some_density) in read_statement s.

Ltac certify_verdicts witness hints :=
  lazymatch goal with
  | |- exists rho, unique_solution ?r ?law ?rho0 rho /\ @?verdicts rho =>
    let p := read_problem r law rho0 (@nil row) in
    let s := read_verdicts verdicts in
    refine (verdicts_sound p s witness hints _)
  | |- exists rho, unique_integral_solution ?c ?law ?rho0 rho /\ @?verdicts rho =>
    let steering := read_law law in
    let p := read_corridor c steering rho0 (@nil row) in
    let s := read_verdicts verdicts in
    refine (corridor_verdicts_sound p s witness hints _)
  | |- exists rho, ?closed_form rho /\ @?verdicts rho =>
    lazymatch eval red in (closed_form some_density) with
    | exists y, solves_ode (corridor_fixed_speed ?c ?gamma ?rho0) y /\
        forall t, _ -> forall x, _ -> _ = corridor_fixed_form _ ?sigma _ t (y t) x =>
      let sigma := read_numeral sigma in
      let gamma := read_numeral gamma in
      let p := read_corridor c (Fixed sigma gamma) rho0 (@nil row) in
      let s := read_verdicts verdicts in
      refine (closed_form_verdicts_sound p s witness hints _)
    end
  end.

(** ** Bounds *)

Ltac read_bounds bounds := let rows := eval cbv beta in (bounds some_density) in read_rows rows.

Ltac certify_bounds witness :=
  lazymatch goal with
  | |- exists rho, unique_solution ?r ?law ?rho0 rho /\ @?bounds rho =>
    let rows := read_bounds bounds in
    let p := read_problem r law rho0 rows in
    refine (certificate_sound p witness _)
  | |- exists rho, unique_integral_solution ?c ?law ?rho0 rho /\ @?bounds rho =>
    let rows := read_bounds bounds in
    let steering := read_law law in
    let p := read_corridor c steering rho0 rows in
    refine (corridor_certificate_sound p witness _)
  end.

(** The witness for verdicts is a pair, whose second part is their argument. *)
Ltac certify witness :=
  hnf;
  lazymatch type of witness with
  | (_ * argument)%type => certify_verdicts (fst witness) (snd witness)
  | _ => certify_bounds witness
  end;
  vm_cast_no_check (eq_refl true).
