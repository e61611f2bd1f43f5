(** * Reading a claim

    [certify] reads the numbers and formulas out of the goal and runs the checker on them. It is
    not trusted: the kernel compares what it read with the goal. *)

From VslVerified Require Export Certificates.Theorems.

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
  | free_law _ ?k => let k := read_numeral k in constr:(Free k)
  | fixed_law _ ?s ?g => let s := read_numeral s in let g := read_numeral g in constr:(Fixed s g)
  end.

Ltac read_source rho0 :=
  lazymatch eval cbv beta delta [rho0] in rho0 with
  | table ?points => constr:(Table points)
  | ?g => let e := read_function g in constr:(Formula e)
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
  end.
