(** * Cutting a stretch at simple fractions

    A formula touches a level, or changes its case, at places such as 1/3 or 0.35, which halving never meets. So a stretch
    is cut in its middle half, at the simplest fraction and at the shortest decimal in turn. Nothing is proved of the
    cut, or needed. *)

From Coq Require Import QArith Qround.
Local Open Scope Q_scope.

(** By continued fractions. *)
Fixpoint simplest_fraction (terms : nat) (low high : Q) : Q :=
  let whole := inject_Z (Qceiling low) in
  match terms with
  | O => low
  | S terms =>
    if Qle_bool whole high then whole else
    let base := whole - 1 in base + / simplest_fraction terms (/ (high - base)) (/ (low - base))
  end.

Fixpoint shortest_decimal (digits : nat) (scale : positive) (low high : Q) : Q :=
  let decimal := Qceiling (low * (Zpos scale # 1)) # scale in
  match digits with
  | O => low
  | S digits => if Qle_bool decimal high then decimal else shortest_decimal digits (10 * scale) low high
  end.

Definition cut_between (depth : nat) (a b : Q) : Q :=
  let low := Qred ((3 * a + b) / 4) in
  let high := Qred ((a + 3 * b) / 4) in
  Qred (if Nat.even depth then simplest_fraction 100 low high else shortest_decimal 100 1 low high).

Definition cut_depth : nat := 60.

#[global] Opaque cut_between cut_depth.
