(** Finite sums, finite minima, and their limits. *)
From Coq Require Import Reals Lra Lia.
From VslVerified.Cells Require Import Definitions.
Open Scope R_scope.

Lemma total_scales g h a j : (forall i, (1 <= i <= j)%nat -> g i = a * h i) -> total g j = a * total h j.
Proof.
  induction j as [|j IH]; intros H; simpl; [ring|].
  rewrite IH, H; [ring | lia | intros; apply H; lia].
Qed.

Lemma total_above g h j n : (j <= n)%nat -> (forall i, (1 <= i <= n)%nat -> 0 <= h i /\ - h i <= g i) -> - total h n <= total g j.
Proof.
  revert j. induction n as [|n IH]; intros j Hj H.
  - replace j with O by lia. simpl. lra.
  - assert (Hlast := H (S n) ltac:(lia)).
    assert (Hrest : forall i, (1 <= i <= n)%nat -> 0 <= h i /\ - h i <= g i) by (intros; apply H; lia).
    destruct (Nat.eq_dec j (S n)) as [->|Hne]; simpl.
    + specialize (IH n (le_n n) Hrest). lra.
    + specialize (IH j ltac:(lia) Hrest). lra.
Qed.

Lemma least_below g n j : (j <= n)%nat -> least g n <= g j.
Proof.
  induction n as [|n IH]; intros Hj; simpl.
  - replace j with O by lia. lra.
  - destruct (Nat.eq_dec j (S n)) as [->|Hne]; [apply Rmin_r|].
    eapply Rle_trans; [apply Rmin_l | apply IH; lia].
Qed.

Lemma least_attained g n : exists j, (j <= n)%nat /\ least g n = g j.
Proof.
  induction n as [|n [j [Hj E]]]; simpl; [exists O; auto|].
  apply Rmin_case; [exists j | exists (S n)]; auto.
Qed.

Lemma cv_ext u v l : (forall n, u n = v n) -> Un_cv u l -> Un_cv v l.
Proof. intros E H eps Heps. destruct (H eps Heps) as [N HN]. exists N. intros n Hn. rewrite <- E. auto. Qed.

Lemma cv_const c : Un_cv (fun _ => c) c.
Proof. intros eps Heps. exists O. intros. rewrite R_dist_eq. exact Heps. Qed.

Lemma cv_div u v a b : Un_cv u a -> Un_cv v b -> b <> 0 -> Un_cv (fun n => u n / v n) (a / b).
Proof.
  intros Hu Hv Hb. apply CV_mult; [exact Hu|].
  apply (continuity_seq (/ id)%F); [|exact Hv].
  apply continuity_pt_inv; [apply derivable_continuous_pt, derivable_pt_id | exact Hb].
Qed.

Lemma cv_min u v a b : Un_cv u a -> Un_cv v b -> Un_cv (fun n => Rmin (u n) (v n)) (Rmin a b).
Proof.
  assert (E : forall x y, (x + y - Rabs (x - y)) * / 2 = Rmin x y).
  { intros x y. unfold Rmin, Rabs. destruct (Rle_dec x y), (Rcase_abs (x - y)); lra. }
  intros Hu Hv. rewrite <- E. eapply cv_ext; [intros n; apply E|].
  apply CV_mult; [|apply cv_const].
  apply CV_minus; [apply CV_plus; assumption|].
  apply (cv_cvabs (fun n => u n - v n)), CV_minus; assumption.
Qed.

Lemma cv_least (g : nat -> nat -> R) l j :
  (forall i, (i <= j)%nat -> Un_cv (fun n => g n i) (l i)) -> Un_cv (fun n => least (g n) j) (least l j).
Proof. induction j as [|j IH]; intros H; simpl; [auto|]. apply cv_min; auto. Qed.

Lemma cv_total_zero (g : nat -> nat -> R) j :
  (forall i, (1 <= i <= j)%nat -> Un_cv (fun n => g n i) 0) -> Un_cv (fun n => total (g n) j) 0.
Proof.
  induction j as [|j IH]; intros H; simpl; [apply cv_const|].
  rewrite <- (Rplus_0_r 0). apply CV_plus; [apply IH; intros|]; apply H; lia.
Qed.

Lemma cv_geometric u l q c : 0 <= q < 1 -> 0 <= c -> (forall n, Rabs (u n - l) <= q ^ n * c) -> Un_cv u l.
Proof.
  intros Hq Hc H eps Heps.
  destruct (pow_lt_1_zero q) with (y := eps / (c + 1)) as [N HN].
  - rewrite Rabs_pos_eq; lra.
  - apply Rdiv_lt_0_compat; lra.
  - exists N. intros n Hn. specialize (HN n Hn). specialize (H n).
    assert (Hpow : 0 <= q ^ n) by (apply pow_le; lra).
    rewrite Rabs_pos_eq in HN by exact Hpow.
    assert (E : eps / (c + 1) * (c + 1) = eps) by (field; lra).
    unfold R_dist. nra.
Qed.
