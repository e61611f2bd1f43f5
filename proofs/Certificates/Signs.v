(** * What is known of the sign of a formula, and the signs that its range and its magnitude show *)

From VslVerified Require Export Certificates.Magnitudes.

Record signs := { never_below : bool; never_above : bool; never_zero : bool }.

Definition has_signs (s : signs) (v : R) : Prop :=
  (never_below s = true -> 0 <= v) /\ (never_above s = true -> v <= 0) /\ (never_zero s = true -> v <> 0).

Definition no_signs : signs := Build_signs false false false.
Definition always_zero (s : signs) : bool := never_below s && never_above s.
Definition always_positive (s : signs) : bool := never_below s && never_zero s.
Definition always_negative (s : signs) : bool := never_above s && never_zero s.

(** Nothing more can be learnt. *)
Definition is_settled (s : signs) : bool := always_zero s || always_positive s || always_negative s.

(** Two findings about the same values. *)
Definition signs_together (s t : signs) : signs :=
  Build_signs (never_below s || never_below t) (never_above s || never_above t) (never_zero s || never_zero t).

(** What holds of the values of either finding. *)
Definition signs_in_common (s t : signs) : signs :=
  Build_signs (never_below s && never_below t) (never_above s && never_above t) (never_zero s && never_zero t).

Lemma has_no_signs v : has_signs no_signs v.
Proof. easy. Qed.

Lemma always_zero_sound s v : has_signs s v -> always_zero s = true -> v = 0.
Proof. intros (below & above & _) [?%below ?%above]%andb_prop. lra. Qed.

Lemma always_positive_sound s v : has_signs s v -> always_positive s = true -> 0 < v.
Proof. intros (below & _ & zero) [?%below ?%zero]%andb_prop. lra. Qed.

Lemma always_negative_sound s v : has_signs s v -> always_negative s = true -> v < 0.
Proof. intros (_ & above & zero) [?%above ?%zero]%andb_prop. lra. Qed.

Lemma has_signs_together s t v : has_signs s v -> has_signs t v -> has_signs (signs_together s t) v.
Proof. unfold has_signs. simpl. rewrite !orb_true_iff. tauto. Qed.

Lemma has_signs_in_common s t v : has_signs s v \/ has_signs t v -> has_signs (signs_in_common s t) v.
Proof. unfold has_signs. simpl. rewrite !andb_true_iff. tauto. Qed.

Definition signs_of_range (r : exact_range) : signs :=
  Build_signs (reaches 0 (of_value r)) (reaches 0 (of_opposite r)) (exceeds_zero (of_value r) || exceeds_zero (of_opposite r)).

Lemma has_signs_of_range r v : in_exact_range r v -> has_signs (signs_of_range r) v.
Proof.
  intros [above below]. split; [| split]; simpl.
  - apply (reaches_whole _ _ _ above).
  - intros ?%(reaches_whole _ _ _ below). lra.
  - intros [?%(exceeds_zero_sound _ _ above) | ?%(exceeds_zero_sound _ _ below)]%orb_prop; lra.
Qed.

Definition signs_of_magnitude (m : magnitude) : signs :=
  let W := magnitude_box m in Build_signs (is_positive W) (is_positive (- W)) (is_nonzero W).

Lemma has_signs_of_magnitude y m v : in_magnitude y m v -> has_signs (signs_of_magnitude m) v.
Proof.
  intros (w & member & ->). assert (0 < weight_of y (magnitude_order m) (magnitude_growth m)) by apply exp_pos.
  split; [| split]; simpl.
  - intros ?%(positive_sound _ _ member). nra.
  - intros ?%(positive_sound _ _ (in_neg _ _ member)). nra.
  - intros ?%(nonzero_sound _ _ member). apply Rmult_integral_contrapositive_currified; lra.
Qed.

Section Between.
Variables a b : Q.

Definition signs_as_a_whole (e : expression) : signs :=
  let by_range := signs_of_range (range_of e (range_between a b)) in
  if is_settled by_range then by_range else
  let X := box_between a b in signs_together by_range (signs_of_magnitude (magnitude_of box_one X (ordinary X) e)).

(** Whether no factor of a product vanishes. An exponential never does, however far its values spread. *)
Fixpoint has_no_root (e : expression) : bool :=
  match e with
  | Mul u v | Div u v => if has_no_root u then has_no_root v else false
  | Pow u _ => has_no_root u
  | Exp _ => true
  | _ => never_zero (signs_as_a_whole e)
  end.

(** The signs of a formula as it stands. *)
Definition evident_signs (e : expression) : signs :=
  let found := signs_as_a_whole e in
  if is_settled found then found else
  if never_below found || never_above found then signs_together found (Build_signs false false (has_no_root e)) else found.

Variable x : R.
Hypothesis between : Q2R a <= x <= Q2R b.

Lemma has_signs_as_a_whole e : has_signs (signs_as_a_whole e) (meaning e [x]).
Proof.
  pose proof (has_signs_of_range _ _ (in_range_of e _ _ (in_range_between _ _ _ between))) as by_range.
  unfold signs_as_a_whole. destruct is_settled; [easy |]. apply has_signs_together; [easy |].
  apply (has_signs_of_magnitude 1), in_magnitude_of; auto using Rlt_0_1, in_one, in_ordinary, in_box_between.
Qed.

Lemma has_no_root_sound e : has_no_root e = true -> meaning e [x] <> 0.
Proof.
  induction e; try apply has_signs_as_a_whole; cbn [has_no_root meaning].
  - intros []%andb_prop. auto using Rmult_integral_contrapositive_currified.
  - intros []%andb_prop. apply Rmult_integral_contrapositive_currified; auto using Rinv_neq_0_compat.
  - auto using pow_nonzero.
  - intros _. apply Rgt_not_eq, exp_pos.
Qed.

Lemma has_evident_signs e : has_signs (evident_signs e) (meaning e [x]).
Proof.
  pose proof (has_signs_as_a_whole e) as found. unfold evident_signs. destruct is_settled; [easy |].
  destruct (_ || _); [| easy]. apply has_signs_together; [easy |]. do 2 (split; [easy |]). apply has_no_root_sound.
Qed.

End Between.

(** The signs for 0 < x <= b, from the lowest power of x. *)
Definition leading_signs (e : expression) (b : Q) : signs :=
  let X := box_between 0 b in signs_of_magnitude (magnitude_of X X (Magnitude 1 0 box_one) e).

Lemma has_leading_signs e b x : 0 < x <= Q2R b -> has_signs (leading_signs e b) (meaning e [x]).
Proof.
  intros between. assert (x ∈ box_between 0 b) by (apply in_box_between; rewrite Q2R_whole; lra).
  apply (has_signs_of_magnitude x), in_magnitude_of; try easy. exists 1. split; [apply in_one |].
  unfold weight_of. simpl. now rewrite Q2R_whole, Rplus_0_r, Rmult_1_l, Rmult_1_r, exp_ln.
Qed.

#[global] Opaque evident_signs leading_signs.
