(** * The rounding in Horner's rule, and exp r - 1 for small r

    Each step rounds a coefficient and a partial sum, both below 1, and passes on 0.35 of the error
    before it. So the error stays below 1.6 * 2^-53. The same induction bounds the change between
    the double at which the sum is evaluated and the real number that we are asked about. *)

From VslVerified Require Export Arithmetic.Operations.
From VslVerified Require Import Arithmetic.Series.

Lemma rounded_fraction z r : nearest z r -> Rabs r <= 1 -> finite z /\ Rabs (value z) <= 1 /\ Rabs (value z - r) <= two_to (-54).
Proof.
  intros near range. destruct (nearest_within z r 0 near) as [? ->]; try easy.
  split; [easy | split; [now apply (rounded_within r 0) | now apply (rounding_error r 0)]].
Qed.

Lemma reciprocal_close n :
  (2 <= n < 2 ^ 53)%Z ->
  0 <= 1 / IZR n <= 1 / 2 /\ finite (reciprocal n) /\ Rabs (value (reciprocal n) - 1 / IZR n) <= two_to (-54).
Proof.
  intros range. destruct (whole_exactly 1) as [one unit], (whole_exactly n) as [_ same]; try lia.
  assert (2 <= IZR n) by now apply IZR_le. assert (0 < / IZR n <= / 2) by (split; [apply Rinv_0_lt_compat | apply Rinv_le]; lra).
  pose proof (over_nearest (whole 1) (whole n) one ltac:(lra)) as near. rewrite unit, same in near.
  split; [lra |]. apply rounded_fraction in near; [easy | abs_bounds].
Qed.

Section Horner.
Variables (a : double) (r : R).
Hypotheses (fits : finite a) (near : Rabs (value a) <= 0.35) (range : Rabs r <= 0.35).

(** [sum] stands for [exact], whose last coefficient is 1 / n. *)
Let tracks (n : Z) (sum : double) (exact : R) : Prop :=
  finite sum /\ Rabs (value sum) <= 1 /\ Rabs (value sum - exact) <= 3.2 * two_to (-54) + Rabs (value a - r) /\
  ((3 <= n)%Z -> Rabs exact <= 0.65).

Let product_bound u v p q : Rabs u <= p -> Rabs v <= q -> - (p * q) <= u * v <= p * q.
Proof. intros. apply Rabs_le_inv. rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos. Qed.

Let unit_small : 0 < two_to (-54) < 0.01.
Proof. simpl. lra. Qed.

Let first_step n : (2 <= n < 2 ^ 53)%Z -> tracks n (reciprocal n) (1 / IZR n).
Proof.
  intros (? & ? & error%Rabs_le_inv)%reciprocal_close. pose proof (Rabs_pos (value a - r)).
  repeat split; try easy; intros; apply Rabs_le; lra.
Qed.

Let next_step m n sum exact :
  tracks m sum exact -> (3 <= m)%Z -> (2 <= n < 2 ^ 53)%Z -> tracks n (fma sum a (reciprocal n)) (exact * r + 1 / IZR n).
Proof.
  intros (real & size & error & bounded) ?%bounded (? & coefficient & close%Rabs_le_inv)%reciprocal_close.
  pose proof (product_bound _ _ _ _ size near). pose proof (product_bound _ _ _ _ error near).
  pose proof (product_bound exact (value a - r) 0.65 _ ltac:(easy) (Rle_refl _)).
  destruct (rounded_fraction _ _ (fma_nearest sum a _ real fits coefficient)) as (? & ? & rounding%Rabs_le_inv);
    [apply Rabs_le; lra |].
  repeat split; try easy; [apply Rabs_le; lra |]. intros ?%IZR_le.
  assert (/ IZR n <= / 3) by (apply Rinv_le; lra). pose proof (product_bound exact r 0.65 0.35 ltac:(easy) range).
  apply Rabs_le. lra.
Qed.

Lemma remainder_error :
  finite (remainder a) /\
  exists q, exp r = 1 + r + r ^ 2 * q /\ Rabs (q - value (remainder a)) <= two_to (-52) + Rabs (value a - r).
Proof.
  eassert (last : tracks 2 (remainder a) _).
  { cbv [remainder coefficients map fold_left]. do 12 (eapply next_step; [| shelve..]). now apply first_step.
    Unshelve. all: easy. }
  destruct last as (? & _ & error & _), (series_error r range) as (q & ? & cut). split; [easy |]. exists q. split; [easy |].
  match type of error with Rabs (_ - ?exact) <= _ =>
    replace exact with (series r) in error by (unfold series; write_out; field)
  end.
  apply Rabs_le_inv in error, cut. apply Rabs_le. simpl bpow in *. lra.
Qed.
End Horner.

Lemma small_exp_minus_one_contains x r :
  contains x r -> finite (lo x) -> - 0.35 <= value (lo x) -> r <= 0.35 -> contains (small_exp_minus_one x) (exp r - 1).
Proof.
  intros inside fits ? ?. pose proof inside as [low high].
  assert (value (lo x) <= r) by (destruct low as [unbounded | []]; [now rewrite unbounded in fits | easy]).
  destruct (remainder_error (lo x) r fits) as (? & q & -> & error); [apply Rabs_le; lra.. |].
  replace (_ - 1) with (r + r * r * q) by ring.
  apply add_contains, multiply_contains, around_contains; auto using square_contains.
  eapply above_weaken, error. rewrite Rabs_minus_sym, Rabs_pos_eq by lra.
  (* [easy] would try to evaluate a hypothesis about [remainder]. *)
  clear - fits high.
  apply add_up_above, add_up_above; [| easy |].
  - eapply above_exactly, Rle_refl. now apply power_exactly.
  - apply below_mirror. right. auto using Rle_refl.
Qed.
