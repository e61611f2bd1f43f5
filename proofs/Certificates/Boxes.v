(** * Intervals of machine numbers

    A box is an interval of the Interval library over Coq's primitive floats. This file restates
    what the checker needs of them for real numbers, and adds exact numerals and bisection. *)

From Coq Require Export Bool QArith Qreals.
From Coq Require PrimFloat.
From Interval Require Xreal Interval.Interval Tactic.
From VslVerified Require Export Analysis.Limits.
#[global] Open Scope R_scope.

(** [I] is the library's own instance. A new one would make coqchk redo the library's proofs on primitive
    floats, which does not finish in five minutes. *)
Module F := Tactic_float.Float.
Module I := Interval.Tactic.IT.Private.I2.
Module J := Interval.Interval.IntervalExt I.

Notation float := PrimFloat.float.
Definition box : Type := I.type.
Definition inside (x : R) (X : box) : Prop := Interval.contains (I.convert X) (Xreal.Xreal x).

Definition real_of (a : float) : R := Xreal.proj_val (I.convert_bound a).
Definition precision := F.PtoP 53.

Definition point : float -> box := I.singleton.
Definition box_Z : Z -> box := I.fromZ precision.
Definition box_pi : box := I.pi precision.
Definition anything : box := I.nai.
Definition box_zero : box := I.zero.
Definition box_one : box := box_Z 1.
Definition box_neg : box -> box := I.neg.
Definition box_add : box -> box -> box := I.add precision.
Definition box_sub : box -> box -> box := I.sub precision.
Definition box_mul : box -> box -> box := I.mul precision.
Definition box_div : box -> box -> box := I.div precision.
Definition box_inv : box -> box := I.inv precision.
Definition box_exp : box -> box := I.exp precision.
Definition box_ln : box -> box := I.ln precision.
Definition box_cos : box -> box := I.cos precision.

(** The library's sine loses half its digits near a multiple of pi, and its cosine does not. *)
Definition box_sin (X : box) : box := I.meet (I.sin precision X) (box_cos (box_sub (box_div box_pi (box_Z 2)) X)).

Definition hull : box -> box -> box := I.join.
Definition meet : box -> box -> box := I.meet.
Definition up_to (B X : box) : box := I.meet X (I.lower_extent B).
Definition from_on (B X : box) : box := I.meet X (I.upper_extent B).
Definition is_empty : box -> bool := I.is_empty.
Definition is_positive (X : box) : bool := match I.sign_strict X with Xreal.Xgt => true | _ => false end.
Definition is_nonnegative (X : box) : bool :=
  match I.sign_large X with Xreal.Xgt | Xreal.Xeq => true | _ => false end.

(** These three only steer the checker. Nothing is proved of them, or needed. *)
Definition middle (X : box) : float := I.midpoint X.
Definition size (X : box) : float := I.upper (I.abs X).
Definition width (X : box) : float := PrimFloat.sub (I.upper X) (I.lower X).

Declare Scope box_scope.
Delimit Scope box_scope with box.
Bind Scope box_scope with box.
Notation "- X" := (box_neg X) : box_scope.
Notation "/ X" := (box_inv X) : box_scope.
Infix "+" := box_add : box_scope.
Infix "-" := box_sub : box_scope.
Infix "*" := box_mul : box_scope.
Infix "/" := box_div : box_scope.
Notation "x ∈ X" := (inside x%R X%box) (at level 70).
Arguments is_positive X%box.
Arguments is_nonnegative X%box.
Arguments hull (_ _)%box.
Arguments meet (_ _)%box.

Lemma in_point a : real_of a ∈ point a. Proof. apply I.singleton_correct. Qed.
Lemma in_Z z : IZR z ∈ box_Z z. Proof. apply I.fromZ_correct. Qed.
Lemma in_pi : PI ∈ box_pi. Proof. apply I.pi_correct. Qed.
Lemma in_anything x : x ∈ anything. Proof. exact Logic.I. Qed.
Lemma in_zero : 0 ∈ box_zero. Proof. apply J.zero_correct. Qed.
Lemma in_one : 1 ∈ box_one. Proof. apply in_Z. Qed.

Section Operations.
Variables (x y : R) (X Y : box).
Hypothesis first : x ∈ X.

Lemma in_neg : - x ∈ - X. Proof. now apply J.neg_correct. Qed.
Lemma in_inv : / x ∈ / X. Proof. now apply J.inv_correct. Qed.
Lemma in_exp : exp x ∈ box_exp X. Proof. now apply J.exp_correct. Qed.
Lemma in_ln : ln x ∈ box_ln X. Proof. now apply J.ln_correct. Qed.
Lemma in_cos : cos x ∈ box_cos X. Proof. now apply J.cos_correct. Qed.
Lemma in_meet : x ∈ Y -> x ∈ meet X Y. Proof. now apply I.meet_correct. Qed.
Lemma not_empty : is_empty X = true -> False. Proof. exact (I.is_empty_correct _ _ first). Qed.

Lemma in_sin : sin x ∈ box_sin X.
Proof.
  apply I.meet_correct; [now apply J.sin_correct |]. rewrite <- cos_shift.
  apply J.cos_correct, J.sub_correct; [apply J.div_correct; [apply in_pi | apply in_Z] | easy].
Qed.

Lemma positive_sound : is_positive X = true -> 0 < x.
Proof.
  unfold is_positive. generalize (I.sign_strict_correct X). destruct (I.sign_strict X); try easy.
  intros sign _. apply (sign _ first).
Qed.

Lemma nonnegative_sound : is_nonnegative X = true -> 0 <= x.
Proof.
  unfold is_nonnegative. generalize (I.sign_large_correct X). destruct (I.sign_large X); try easy.
  - intros sign _. injection (sign _ first). lra.
  - intros sign _. apply (sign _ first).
Qed.

Hypothesis second : y ∈ Y.

Lemma in_add : x + y ∈ X + Y. Proof. now apply J.add_correct. Qed.
Lemma in_sub : x - y ∈ X - Y. Proof. now apply J.sub_correct. Qed.
Lemma in_mul : x * y ∈ X * Y. Proof. now apply J.mul_correct. Qed.
Lemma in_div : x / y ∈ X / Y. Proof. now apply J.div_correct. Qed.

Lemma in_hull z : x <= z <= y \/ y <= z <= x -> z ∈ hull X Y.
Proof.
  assert (x ∈ hull X Y /\ y ∈ hull X Y) as [left right] by (split; apply I.join_correct; auto).
  intros [between | between]; revert between; now apply (Interval.contains_connected (I.convert (hull X Y))).
Qed.

Lemma in_up_to : x <= y -> x ∈ up_to Y X.
Proof. intros. apply I.meet_correct; [easy | now apply I.lower_extent_correct with y]. Qed.

Lemma in_from_on : y <= x -> x ∈ from_on Y X.
Proof. intros. apply I.meet_correct; [easy | now apply I.upper_extent_correct with y]. Qed.

End Operations.

Lemma between_members x y z X : x ∈ X -> y ∈ X -> x <= z <= y -> z ∈ X.
Proof. intros first second. now apply (Interval.contains_connected (I.convert X)). Qed.

#[global] Opaque inside real_of point box_Z box_pi anything box_zero box_one box_neg box_add box_sub box_mul
  box_div box_inv box_exp box_ln box_sin box_cos hull meet up_to from_on is_empty is_positive is_nonnegative
  middle size width.

Definition box_Q (q : Q) : box := box_Z (Qnum q) / box_Z (Zpos (Qden q)).
Definition unit_box : box := hull (- box_one) box_one.

Lemma in_Q q : Q2R q ∈ box_Q q.
Proof. apply in_div; apply in_Z. Qed.

Lemma in_unit x : -1 <= x <= 1 -> x ∈ unit_box.
Proof. intros. apply (in_hull _ _ _ _ (in_neg _ _ in_one) in_one). lra. Qed.

#[global] Opaque box_Q unit_box.

Definition box_between (a b : Q) : box := hull (box_Q a) (box_Q b).

Lemma in_box_between a b x : Q2R a <= x <= Q2R b -> x ∈ box_between a b.
Proof. intros. apply (in_hull _ _ _ _ (in_Q a) (in_Q b)). now left. Qed.

(** [eauto with box] finds the real expression that a box expression encloses. *)
Create HintDb box discriminated.
#[global] Hint Resolve in_point in_Z in_pi in_anything in_zero in_one in_neg in_inv in_exp in_ln in_sin in_cos
  in_meet in_add in_sub in_mul in_div in_Q : box.

Ltac boxes := solve [eauto 20 with box].

(** Splits every conjunction of tests in the context. *)
Ltac tests := repeat match goal with H : (_ && _)%bool = true |- _ => apply andb_prop in H; destruct H end.

(** ** Cuts and bisection *)

Lemma cut_box at_ x X : x ∈ X -> x ∈ up_to (point at_) X \/ x ∈ from_on (point at_) X.
Proof.
  intros member. destruct (Rle_dec x (real_of at_)); [left; eapply in_up_to | right; eapply in_from_on];
    eauto using in_point; lra.
Qed.

Fixpoint by_halving (test : box -> bool) (depth : nat) (X : box) : bool :=
  if test X then true else
  match depth with
  | O => false
  | S depth =>
    let cut := point (middle X) in
    if by_halving test depth (up_to cut X) then by_halving test depth (from_on cut X) else false
  end.

Definition everywhere (test : box -> bool) : box -> bool := by_halving test 48.

Lemma by_halving_sound test depth x X : by_halving test depth X = true -> x ∈ X -> exists Y, x ∈ Y /\ test Y = true.
Proof.
  revert X. induction depth as [| depth deeper]; intros X; simpl; destruct (test X) eqn:passes; eauto; try easy.
  destruct (by_halving test depth (up_to _ X)) eqn:first; [| easy]. intros second member.
  destruct (cut_box (middle X) x X member); eauto.
Qed.

Lemma everywhere_sound test x X : everywhere test X = true -> x ∈ X -> exists Y, x ∈ Y /\ test Y = true.
Proof. apply by_halving_sound. Qed.

#[global] Opaque everywhere.

(** ** Numerals, in the forms that Coq gives to 12, 0.7, 1/3 and 1e20 *)

Inductive numeral := Whole (z : Z) | Decimal (q : Q) | Ratio (a b : numeral) | Scaled (a b : numeral).

Fixpoint value (n : numeral) : R :=
  match n with
  | Whole z => IZR z
  | Decimal q => Q2R q
  | Ratio a b => value a / value b
  | Scaled a b => value a * value b
  end.

Fixpoint fraction (n : numeral) : Q :=
  match n with
  | Whole z => inject_Z z
  | Decimal q => q
  | Ratio a b => fraction a / fraction b
  | Scaled a b => fraction a * fraction b
  end.

Lemma Q2R_quotient a b : Q2R (a / b) = Q2R a / Q2R b.
Proof.
  destruct (Qeq_dec b 0) as [zero | other]; [| now apply Q2R_div].
  rewrite (Qeq_eqR (a / b) 0), (Qeq_eqR _ _ zero), RMicromega.Q2R_0 by (rewrite zero; apply Qmult_0_r).
  unfold Rdiv. rewrite Rinv_0. ring.
Qed.

Lemma Q2R_whole z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

Lemma fraction_value n : Q2R (fraction n) = value n.
Proof. induction n; simpl; rewrite ?Q2R_quotient, ?Q2R_mult; try congruence. apply Q2R_whole. Qed.

Definition box_of (n : numeral) : box := box_Q (fraction n).

Lemma in_numeral n : value n ∈ box_of n.
Proof. rewrite <- fraction_value. apply in_Q. Qed.

#[global] Opaque box_of.
#[global] Hint Resolve in_numeral : box.

Definition Qlt_bool (a b : Q) : bool := negb (Qle_bool b a).

Lemma Qle_sound a b : Qle_bool a b = true -> Q2R a <= Q2R b.
Proof. intros. now apply Qle_Rle, Qle_bool_iff. Qed.

Lemma Qlt_sound a b : Qlt_bool a b = true -> Q2R a < Q2R b.
Proof. intros less%negb_true_iff. apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence. Qed.

Lemma Qeq_sound a b : Qeq_bool a b = true -> Q2R a = Q2R b.
Proof. intros. now apply Qeq_eqR, Qeq_bool_iff. Qed.

Lemma Qlt_decided u v : BoolSpec (Q2R u < Q2R v) (Q2R v <= Q2R u) (Qlt_bool u v).
Proof. destruct Qlt_bool eqn:less; constructor; [now apply Qlt_sound | now apply Qle_sound, negb_false_iff]. Qed.

Lemma Q2R_reduced u : Q2R (Qred u) = Q2R u.
Proof. apply Qeq_eqR, Qred_correct. Qed.

#[global] Hint Rewrite Q2R_plus Q2R_minus Q2R_mult Q2R_quotient Q2R_whole fraction_value : reals.

(** Turns the exact comparisons in the context into statements about real numbers. *)
Ltac comparisons :=
  tests;
  repeat match goal with
  | H : Qle_bool _ _ = true |- _ => apply Qle_sound in H; autorewrite with reals in H
  | H : Qlt_bool _ _ = true |- _ => apply Qlt_sound in H; autorewrite with reals in H
  | H : Qeq_bool _ _ = true |- _ => apply Qeq_sound in H; autorewrite with reals in H
  end.
