(** * Slacks for a flux with corners

    A Taylor model across a corner is only as good as an interval. So a slack that is monotone in
    the flux is rewritten as the least or the greatest of the slacks of the flux's smooth branches. *)

From VslVerified Require Export Certificates.Expressions.

Inductive direction := Rising | Falling.

(** A slack shows only that a number is nonnegative. With this much to spare it is positive. *)
Definition strict_margin : numeral := Decimal (1 # 1000000000000000000).

Section Branches.
Variables (way : direction) (slack : expression -> expression) (density : expression).

(** Under a condition, each branch passes or is shown not to apply. *)
Fixpoint by_branch (f : expression) : expression :=
  match f, way with
  | Min a b, Rising | Max a b, Falling => Min (by_branch a) (by_branch b)
  | Max a b, Rising | Min a b, Falling => Max (by_branch a) (by_branch b)
  | If a b p q, _ => Min (Max (Call (a - b) density) (by_branch p)) (Max (Call (b - a - strict_margin) density) (by_branch q))
  | _, _ => slack (Call f density)
  end.

Lemma by_branch_sound (margin : R -> R) inputs f :
  (forall flux, meaning (slack flux) inputs = margin (meaning flux inputs)) ->
  (forall u v, u <= v -> match way with Rising => margin u <= margin v | Falling => margin v <= margin u end) ->
  0 <= meaning (by_branch f) inputs -> 0 <= margin (meaning f [meaning density inputs]).
Proof.
  intros formula monotone. set (rho := meaning density inputs).
  assert (0 < value strict_margin) by (unfold strict_margin, value, Q2R; simpl; lra).
  induction f; cbn [by_branch]; try (now rewrite formula).
  1, 2: generalize (monotone (meaning f1 [rho]) (meaning f2 [rho])) (monotone (meaning f2 [rho]) (meaning f1 [rho]));
    destruct way; cbn [meaning]; unfold Rmin, Rmax; do 2 destruct Rle_dec; lra.
  cbn [meaning]. fold rho. unfold Rmin, Rmax. destruct Rlt_dec; repeat destruct Rle_dec; lra.
Qed.
End Branches.
