(** * Signs of a model in two variables

    The outer variable d is the distance from a track, and the inner one runs along it. Near a
    minimum the linear term in d almost vanishes, and the quadratic one makes up for what is left. *)

From VslVerified Require Export Certificates.Models.

Definition sheets (V D : box) : arithmetic := polynomials (curves V) D (Nat.min 3).

(** Whether c + d (b + d m) >= 0 for those d that are nonnegative. *)
Definition side (C B M D : box) : bool :=
  if is_positive (- D) then true else
  let D := from_on box_zero D in
  if is_nonnegative (C + D * (B + D * M)) then true else
  let B := up_to box_zero B in
  is_nonnegative C && is_positive M && is_nonnegative (box_Z 4 * C * M - B * B).

Lemma side_sound C B M D c b m d :
  side C B M D = true -> c ∈ C -> b ∈ B -> m ∈ M -> d ∈ D -> 0 <= d -> 0 <= c + d * (b + d * m).
Proof.
  unfold side. intros passes Hc Hb Hm Hd sign. destruct (is_positive (- D)) eqn:behind.
  { eapply positive_sound in behind; [| boxes]. lra. }
  pose proof (in_from_on _ _ _ _ Hd in_zero sign) as ahead. clear Hd.
  destruct (is_nonnegative (C + _)) eqn:direct; [revert direct; apply nonnegative_sound; boxes |].
  apply andb_prop in passes as [[start convex]%andb_prop vertex].
  apply (nonnegative_sound _ _ Hc) in start. apply (positive_sound _ _ Hm) in convex.
  destruct (Rle_dec b 0) as [downhill |]; [| assert (0 <= d * m) by nra; nra].
  pose proof (in_up_to _ _ _ _ Hb in_zero downhill). eapply nonnegative_sound in vertex; [| boxes].
  pose proof (pow2_ge_0 (b + 2 * d * m)). apply (Rmult_le_reg_l (4 * m)); lra.
Qed.

Definition never_negative (V D : box) (h : model (sheets V D)) : bool :=
  match h with
  | c :: b :: rest =>
    let C := range (curves V) c in
    let B := range (curves V) b in
    let M := range (sheets V D) rest in
    side C B M D && side C (- B) M (- D)
  | _ => is_nonnegative (range (sheets V D) h)
  end.

Notation sheet_takes V v d := (@takes (curves V) (curve_takes v) d).

Lemma sheets_sound V D v d : v ∈ V -> d ∈ D -> sound (sheets V D) (sheet_takes V v d).
Proof. intros. now apply polynomials_sound; [apply curves_sound |]. Qed.

Lemma never_negative_sound V D v d h x :
  v ∈ V -> d ∈ D -> sheet_takes V v d h x -> never_negative V D h = true -> 0 <= x.
Proof.
  intros along across holds. pose proof (holds_range _ _ (sheets_sound V D v d along across)) as ranges.
  destruct h as [| C [| B rest]]; [now apply nonnegative_sound, ranges.. |].
  destruct holds as (c & ? & Hc & (b & m & Hb & Hm%ranges & ->) & ->).
  apply (holds_range _ _ (curves_sound V v along)) in Hc, Hb. intros [right left]%andb_prop.
  destruct (Rle_dec 0 d); [now apply (side_sound _ _ _ _ c b m d right) |].
  pose proof (side_sound _ _ _ _ c (- b) m (- d) left Hc (in_neg _ _ Hb) Hm (in_neg _ _ across)). lra.
Qed.
