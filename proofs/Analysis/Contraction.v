(** * Iterates of a contraction on C([0, T])

    The fixed point is already known from the scalar equation, so completeness is not needed: each
    step multiplies the distance to it by at most the factor. *)

From VslVerified Require Export Analysis.Extrema.

Lemma distance_upper T g h t : signal T g -> signal T h -> 0 <= t <= T -> Rabs (g t - h t) <= distance T g h.
Proof.
  intros [Cg _] [Ch _] during. apply (max_on_upper 0 T (fun t => Rabs (g t - h t))); [continuity_rules | easy].
Qed.

Lemma distance_least T g h bound :
  0 <= T -> signal T g -> signal T h -> (forall t, 0 <= t <= T -> Rabs (g t - h t) <= bound) ->
  distance T g h <= bound.
Proof. intros window [Cg _] [Ch _]. apply max_on_least; [easy | continuity_rules]. Qed.

Lemma distance_nonnegative T g h : 0 <= T -> signal T g -> signal T h -> 0 <= distance T g h.
Proof. intros. eapply Rle_trans, (distance_upper T g h 0); auto using Rabs_pos. lra. Qed.

Lemma iterates_converge T G factor limit g n :
  contraction T G factor -> signal T limit -> (forall t, 0 <= t <= T -> G limit t = limit t) ->
  signal T g ->
  signal T (Nat.iter n G g) /\ distance T (Nat.iter n G g) limit <= factor ^ n * distance T g limit.
Proof.
  intros ([? _] & preserves & shrinks) target fixed start.
  induction n as [| n [current close]]; simpl; split; auto; [lra |].
  replace (distance T (G (Nat.iter n G g)) limit) with (distance T (G (Nat.iter n G g)) (G limit)).
  - specialize (shrinks _ _ current target). nra.
  - apply max_on_equal. intros. now rewrite fixed.
Qed.
