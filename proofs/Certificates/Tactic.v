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

Ltac certify witness :=
  hnf;
  lazymatch goal with
  | |- exists rho, unique_solution ?r ?law ?rho0 rho /\ @?bounds rho =>
    lazymatch eval red in r with
    | Build_road ?f ?top ?length ?target =>
      let f := read_function f in
      let top := read_numeral top in
      let length := read_numeral length in
      let target := read_numeral target in
      let rho0 := read_source rho0 in
      let law := read_law law in
      let bounds := eval cbv beta in (bounds Rplus) in
      let rows := read_rows bounds in
      refine (certificate_sound (Problem f top length target rho0 law rows) witness _);
      vm_cast_no_check (eq_refl true)
    end
  | |- exists rho, unique_integral_solution ?c ?law ?rho0 rho /\ @?bounds rho =>
    lazymatch eval red in c with
    | Build_corridor ?length ?first ?later =>
      let length := read_numeral length in
      let first := read_section first in
      let later := read_later_sections later in
      let rho0 := read_source rho0 in
      let law := read_law law in
      let bounds := eval cbv beta in (bounds Rplus) in
      let rows := read_rows bounds in
      refine (corridor_certificate_sound (CorridorProblem length first later rho0 law rows) witness _);
      vm_cast_no_check (eq_refl true)
    end
  end.
