(** * Elementary functions of a model

    Each is Taylor's polynomial about the constant term of its argument, with Lagrange's remainder
    as its last coefficient. Where that would be wider than the image of the range, the image is
    taken instead. *)

From Coq Require Import Lia.
From Interval Require Real.Taylor.
From VslVerified Require Export Certificates.Vocabulary Certificates.Models.

(** [derivatives X k] encloses the k-th derivative on a box that is [smooth]. *)
Record function := { image : box -> box; smooth : box -> bool; derivatives : box -> nat -> box }.

Definition describes (G : function) (g : R -> R) : Prop :=
  (forall x X, x ∈ X -> g x ∈ image G X) /\
  exists D : nat -> R -> R, (forall x, D O x = g x) /\
    forall x X k, x ∈ X -> smooth G X = true -> is_derive (D k) x (D (S k) x) /\ D k x ∈ derivatives G X k.

Section Compose.
Variables (A : arithmetic) (order : nat).

(** [index] encloses k, and [weight] encloses 1 / k!. *)
Fixpoint series (near far : nat -> box) (h : model A) (n k : nat) (index weight : box) : model A :=
  match n with
  | O => lift A (far k * weight)%box
  | S n =>
    let index := (index + box_one)%box in
    add A (lift A (near k * weight)%box) (times A order h (series near far h n (S k) index (weight / index)))
  end.

(** Roughly r^n / n!. *)
Fixpoint shrinkage (r : float) (n : nat) (index : float) : float :=
  match n with
  | O => PrimFloat.one
  | S n => PrimFloat.mul (PrimFloat.div r index) (shrinkage r n (PrimFloat.add index PrimFloat.one))
  end.

Definition compose (G : function) (a : model A) : model A :=
  let X := range A a in
  let whole := image G X in
  match order with
  | O => lift A whole
  | _ =>
    let centre := point (centre A a) in
    let way := hull X centre in
    let far := derivatives G way in
    let remainder := PrimFloat.mul (size (far order)) (shrinkage (size (X - centre)) order PrimFloat.one) in
    if smooth G way && smooth G centre && PrimFloat.ltb remainder (width whole)
    then series (derivatives G centre) far (add A a (lift A (- centre)%box)) order 0 box_zero box_one
    else lift A whole
  end.

End Compose.

Section Taylor.
Variables (D : nat -> R -> R) (c x between : R).

Fixpoint terms_from (n k : nat) : R :=
  match n with
  | O => D k between * / INR (fact k)
  | S n => D k c * / INR (fact k) + (x - c) * terms_from n (S k)
  end.

Lemma terms_from_sum n : forall k, let term i := D i c / INR (fact i) * (x - c) ^ i in
  sum_f_R0 term k + (x - c) ^ S k * terms_from n (S k) =
  sum_f_R0 term (n + k) + D (S (n + k)) between / INR (fact (S (n + k))) * (x - c) ^ S (n + k).
Proof.
  induction n as [| n IH]; intros k; cbv zeta in *; [cbn [terms_from Nat.add]; unfold Rdiv; ring |].
  rewrite Nat.add_succ_comm, <- IH. cbn [terms_from sum_f_R0 pow]. unfold Rdiv. ring.
Qed.

Lemma holds_series {A holds} order near far h :
  sound A holds -> holds h (x - c) -> (forall k, D k c ∈ near k) -> (forall k, D k between ∈ far k) ->
  forall n k index weight, INR k ∈ index -> / INR (fact k) ∈ weight ->
  holds (series A order near far h n k index weight) (terms_from n k).
Proof.
  intros base offset at_centre on_way. induction n as [| n IH]; intros k index weight counts weighs; simpl.
  - apply base. boxes.
  - assert (INR (S k) ∈ index + box_one) by (rewrite S_INR; boxes).
    apply (holds_add _ _ base); [apply base; boxes |]. apply (holds_times _ _ base), IH; try easy.
    rewrite fact_simpl, mult_INR, Rinv_mult, Rmult_comm. now apply in_div.
Qed.

End Taylor.

Lemma holds_compose {A holds} order G g a x :
  sound A holds -> describes G g -> holds a x -> holds (compose A order G a) (g x).
Proof.
  intros base (whole & D & start & family) given. pose proof (holds_range _ _ base _ _ given) as member.
  unfold compose. destruct order as [| n]; [now apply base, whole |].
  destruct (_ && _) eqn:chosen; [tests | now apply base, whole].
  pose proof (in_point (centre A a)) as pivot. set (c := real_of _) in pivot.
  pose proof (in_hull _ _ _ _ member pivot) as way.
  destruct (Taylor.Cor_Taylor_Lagrange (Rmin x c) (Rmax x c) n D) with (x0 := c) (x := x)
    as (z & expansion & position); try (unfold Rmin, Rmax; destruct Rle_dec; lra).
  { intros k z _ near. eapply is_derive_Reals, family; [apply way | easy].
    revert near. unfold Rmin, Rmax. destruct Rle_dec; lra. }
  set (between := if Req_EM_T c x then c else z).
  replace (g x) with (terms_from D c x between (S n) 0).
  - apply holds_series; auto using in_zero.
    + apply (holds_add _ _ base); [easy | apply base; boxes].
    + intros. now apply family.
    + intros. apply family; [apply way | easy]. unfold between. destruct Req_EM_T; [| specialize (position n0)]; lra.
    + simpl. rewrite Rinv_1. apply in_one.
  - pose proof (terms_from_sum D c x between n 0) as total. rewrite Nat.add_0_r in total. cbv zeta in total.
    assert (D (S n) between / INR (fact (S n)) * (x - c) ^ S n = D (S n) z / INR (fact (S n)) * (x - c) ^ S n).
    { unfold between. destruct Req_EM_T as [-> |]; [cbn [pow]; ring | easy]. }
    rewrite <- start. change (terms_from D c x between (S n) 0) with (D O c * / INR 1 + (x - c) * terms_from D c x between n 1).
    change (sum_f_R0 _ 0) with (D O c / INR 1 * 1) in total. change ((x - c) ^ 1) with ((x - c) * 1) in total. lra.
Qed.
