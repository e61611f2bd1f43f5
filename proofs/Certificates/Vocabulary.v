(** * The two further terms that a claim may use

    With [Definitions.v], this file defines every word of a certificate's [Claim.v]. *)

From Coq Require Import QArith Qabs.
From VslVerified Require Export Definitions.

(** A real power. The library's [Rpower 0 p] is 1, whereas a formula means 0. *)
Definition power (base exponent : R) : R := if Rlt_dec 0 base then Rpower base exponent else 0.

(** ** Tables: the shape-preserving cubic of Fritsch and Butland (1984) *)

Section Slopes.
Local Open Scope Q_scope.

(** Zero at a turning point, and otherwise a weighted harmonic mean of the two secants. *)
Definition inner_slope (h0 h1 s0 s1 : Q) : Q :=
  if Qle_bool (s0 * s1) 0 then 0 else 3 * (h0 + h1) / ((2 * h1 + h0) / s0 + (h1 + 2 * h0) / s1).

(** The slope of the parabola through three points, limited so that the end piece is monotone. *)
Definition end_slope (h0 h1 s0 s1 : Q) : Q :=
  let d := ((2 * h0 + h1) * s0 - h0 * s1) / (h0 + h1) in
  if Qle_bool (d * s0) 0 then 0 else if Qle_bool (Qabs d) (3 * Qabs s0) then d else 3 * s0.

Record knot := { knot_place : Q; knot_value : Q; knot_slope : Q }.

Definition knots (points : list (Q * Q)) : list knot :=
  let x i := fst (nth i points (0, 0)) in
  let v i := snd (nth i points (0, 0)) in
  let h i := Qred (x (S i) - x i) in
  let s i := Qred ((v (S i) - v i) / h i) in
  let n := pred (length points) in
  let slope i :=
    if Nat.eqb n 1 then s 0%nat
    else if Nat.eqb i 0 then end_slope (h 0%nat) (h 1%nat) (s 0%nat) (s 1%nat)
    else if Nat.eqb i n then end_slope (h (n - 1)%nat) (h (n - 2)%nat) (s (n - 1)%nat) (s (n - 2)%nat)
    else inner_slope (h (pred i)) (h i) (s (pred i)) (s i) in
  map (fun i => {| knot_place := x i; knot_value := v i; knot_slope := Qred (slope i) |}) (seq 0 (length points)).

End Slopes.

(** The cubic with the values and slopes of two knots, in Bernstein's form. *)
Definition cubic (a b : knot) (x : R) : R :=
  let h := Q2R (knot_place b) - Q2R (knot_place a) in
  let s := (x - Q2R (knot_place a)) / h in
  Q2R (knot_value a) * (1 - s) ^ 3 +
  3 * (Q2R (knot_value a) + Q2R (knot_slope a) * h / 3) * s * (1 - s) ^ 2 +
  3 * (Q2R (knot_value b) - Q2R (knot_slope b) * h / 3) * s ^ 2 * (1 - s) +
  Q2R (knot_value b) * s ^ 3.

Fixpoint spline (a : knot) (rest : list knot) (x : R) : R :=
  match rest with
  | [] => Q2R (knot_value a)
  | b :: rest => if Rle_dec x (Q2R (knot_place b)) then cubic a b x else spline b rest x
  end.

(** The profile through a list of points (position, density). *)
Definition table (points : list (Q * Q)) (x : R) : R :=
  match knots points with [] => 0 | a :: rest => spline a rest x end.

(** ** Linear tables *)

Definition chord (a b : Q * Q) (x : R) : R :=
  Q2R (snd a) + (Q2R (snd b) - Q2R (snd a)) * (x - Q2R (fst a)) / (Q2R (fst b) - Q2R (fst a)).

Fixpoint polyline (a : Q * Q) (rest : list (Q * Q)) (x : R) : R :=
  match rest with
  | [] => Q2R (snd a)
  | b :: rest => if Rlt_dec x (Q2R (fst b)) then chord a b x else polyline b rest x
  end.

(** The straight lines through a list of points. *)
Definition linear_table (points : list (Q * Q)) (x : R) : R :=
  match points with [] => 0 | a :: rest => polyline a rest x end.
