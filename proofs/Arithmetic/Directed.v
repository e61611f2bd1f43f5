(** * Directed rounding of finite operands

    The double after the nearest one is always an upper bound. The nearest one itself is returned
    only when the computed error says that it is a bound too. *)

From VslVerified Require Export Arithmetic.ErrorTerms.

Lemma above_exactly a r s : exactly a s -> r <= s -> above a r.
Proof. intros [? <-]. now right. Qed.

Lemma above_weaken a r s : above a s -> r <= s -> above a r.
Proof. intros [| []] ?; [now left | right; split; [easy | lra]]. Qed.

Lemma below_mirror a r : below a r <-> above (- a) (- r).
Proof.
  unfold above, below. rewrite is_finite_Bopp, B2R_Bopp.
  split; (intros [same | []]; [left; now destruct a as [| [] | |] | right; split; [easy | lra]]).
Qed.

Lemma below_opposite a r : above a (- r) -> below (- a) r.
Proof. intros. apply below_mirror. now rewrite Bopp_involutive. Qed.

Lemma below_weaken a r s : below a s -> s <= r -> below a r.
Proof. intros [| []] ?; [now left | right; split; [easy | lra]]. Qed.

Lemma below_exactly a r s : exactly a s -> s <= r -> below a r.
Proof. intros [? <-]. now right. Qed.

Lemma above_infinity r : above infinity r.
Proof. now left. Qed.
#[global] Hint Resolve above_infinity : core.

Lemma above_overflow r : r <= - two_to 1024 -> above (Bsucc (B754_infinity true)) r.
Proof.
  intros ?. right. split; [easy |]. generalize (abs_B2R_lt_emax 53 1024 (Bsucc (B754_infinity true))). intros. abs_bounds.
Qed.

(** An upper bound. The second part, that it is a close one, is what the range reduction of exp needs. *)
Definition rounded_up (z : double) (r : R) : Prop :=
  above z r /\ (Rabs r <= 1 -> finite z /\ value z <= r + two_to (-50)).

Lemma nearest_close z r : nearest z r -> Rabs r <= 1 -> exactly z (rounded r) /\ rounded r <= r + two_to (-54).
Proof.
  intros near range. split; [now apply (nearest_within _ _ 0) |].
  pose proof (rounding_error r 0 ltac:(easy) range) as error%Rabs_le_inv. change (0 - 54)%Z with (-54)%Z in error. lra.
Qed.

Lemma stays_up z r : nearest z r -> above z r -> rounded_up z r.
Proof.
  split; [easy |]. intros range. destruct (nearest_close z r) as [[? ->] ?]; try easy.
  pose proof (bpow_le radix2 (-54) (-50) ltac:(easy)). split; [easy | lra].
Qed.

Lemma next_double (z : double) :
  finite z -> exactly (Bsucc z) (succ radix2 exponents (value z)) \/
              (Bsucc z = infinity /\ two_to 1024 <= succ radix2 exponents (value z)).
Proof.
  intros fits. generalize (Bsucc_correct 53 1024 _ _ z fits). case Rlt_bool_spec; [now left | right].
  split; [| easy]. now destruct (Bsucc z) as [| [] | |].
Qed.

Lemma steps_up z r : nearest z r -> rounded_up (Bsucc z) r.
Proof.
  intros near. split.
  - destruct near as [fits same _ | -> _ | -> low]; [| now left |].
    + destruct (next_double z fits) as [next | [-> _]]; [| easy]. apply (above_exactly _ _ _ next).
      rewrite same. apply succ_round_ge_id; auto with typeclass_instances.
    + right. split; [easy |]. apply Rnot_lt_le. intros beyond%Rlt_le%rounded_le.
      rewrite (rounded_format _ (value_format _)) in beyond.
      generalize (abs_B2R_lt_emax 53 1024 (Bsucc (B754_infinity true))). intros. abs_bounds.
  - intros range. destruct (nearest_close z r near range) as [[fits same] close].
    assert (step : succ radix2 exponents (value z) <= r + two_to (-50)).
    { eapply Rle_trans; [apply succ_le_plus_ulp; auto with typeclass_instances |].
      assert (ulp radix2 exponents (value z) <= two_to (-52)); [| simpl bpow in *; lra].
      rewrite <- (ulp_bpow radix2 exponents 0 : _ = two_to (-52)). apply ulp_le; auto with typeclass_instances.
      rewrite same, (Rabs_pos_eq (two_to 0)) by apply bpow_ge_0. now apply rounded_within. }
    destruct (next_double z fits) as [[? ->] | [_ ?]]; [easy |].
    generalize (bpow_lt radix2 1 1024 ltac:(easy)) (bpow_le radix2 (-50) 0 ltac:(easy)).
    change (two_to 1) with 2. change (two_to 0) with 1. intros. exfalso. abs_bounds.
Qed.

Lemma zero_up : rounded_up zero 0.
Proof.
  split; [right; split; [easy | apply Rle_refl] |]. intros _. split; [easy |]. rewrite Rplus_0_l. apply bpow_ge_0.
Qed.

Lemma underflow_up z r : nearest z r -> rounded_up (above_underflow z) r.
Proof.
  intros near. destruct z as [[] | [] | | []]; try exact (steps_up _ _ near).
  assert (r <= 0) by (destruct near; auto; easy).
  destruct (stays_up _ r near) as [_ close]; [now right |]. split; [now right | exact close].
Qed.

Lemma add_up_finite (a b : double) : finite a -> finite b -> rounded_up (add_up a b) (value a + value b).
Proof.
  intros first second. pose proof (plus_nearest a b first second) as near. unfold add_up. revert near.
  generalize (a + b)%D. intros sum near. destruct (_ <=? _)%D eqn:test; [| now apply steps_up].
  apply (stays_up _ _ near). destruct near as [fits same _ | -> _ | -> _]; [| easy | now destruct a].
  destruct (minus_nearest sum a fits first) as [? ? _ | overflow _ | overflow _];
    [| rewrite overflow in test; now destruct sum, a, b..].
  destruct (two_sum_error a b sum (sum - a)) as [? error]; try easy.
  apply is_at_most in test; try easy. change (value zero) with 0 in test. right. split; [easy | lra].
Qed.

Lemma multiply_up_finite (a b : double) : finite a -> finite b -> rounded_up (multiply_up a b) (value a * value b).
Proof.
  intros first second. pose proof (times_nearest a b first second) as near. unfold multiply_up. revert near.
  generalize (a * b)%D. intros product near. destruct (tiny <=? _)%D eqn:large.
  - destruct (fma _ _ _ <=? _)%D eqn:test; [| now apply steps_up].
    apply (stays_up _ _ near). destruct near as [fits _ _ | -> _ | -> _]; [| easy | now destruct a, b].
    apply fma_sign in test; rewrite ?is_finite_Bopp, ?B2R_Bopp, ?Rabs_Ropp in *; auto using tiny_large.
    right. split; [easy | lra].
  - destruct (_ || _) eqn:null; [| now apply underflow_up].
    apply orb_prop in null as [[_ ->]%is_zero | [_ ->]%is_zero]; rewrite ?Rmult_0_l, ?Rmult_0_r; exact zero_up.
Qed.

Lemma divide_up_finite (a b : double) : finite a -> 0 < value b -> rounded_up (divide_up a b) (value a / value b).
Proof.
  intros first positive. assert (second : finite b) by (destruct b; simpl in positive; easy || lra).
  pose proof (over_nearest a b first positive) as near. unfold divide_up. revert near.
  generalize (a / b)%D. intros quotient near. destruct (_ && _) eqn:large.
  - apply andb_prop in large as [large _]. destruct (fma _ _ _ <=? _)%D eqn:test; [| now apply steps_up].
    apply (stays_up _ _ near). destruct near as [fits _ _ | -> _ | -> _]; [| easy |].
    + apply fma_sign in test; rewrite ?is_finite_Bopp, ?B2R_Bopp in *; auto using tiny_large.
      right. split; [easy |]. apply (Rmult_le_reg_r _ _ _ positive). field_simplify; lra.
    + generalize (sign_value b). destruct b as [| | | []], a; try easy; cbn [Bsign]; lra.
  - destruct (a =? zero)%D eqn:null; [| now apply underflow_up].
    apply is_zero in null as [_ ->]. unfold Rdiv. rewrite Rmult_0_l. exact zero_up.
Qed.

Lemma sqrt_finite (a : double) :
  finite a -> 0 <= value a -> below (sqrt_down a) (sqrt (value a)) /\ above (sqrt_up a) (sqrt (value a)).
Proof.
  intros fits sign. destruct (root_exactly a fits sign) as [real same]. unfold sqrt_down, sqrt_up.
  pose proof (sqrt_pos (value a)) as positive. pose proof (sqrt_sqrt _ sign) as squared.
  assert (0 <= value (root a)) by (rewrite same, <- rounded_zero; now apply rounded_le).
  destruct (a =? zero)%D eqn:null.
  { apply is_zero in null as [_ null]. rewrite null, sqrt_0, rounded_zero in same. rewrite null, sqrt_0.
    cbn [orb]. split; right; split; easy || lra. }
  pose proof (fma_sign (root a) (root a) (- a) real real) as residual.
  rewrite is_finite_Bopp, B2R_Bopp, Rabs_Ropp in residual.
  assert (large : (tiny <=? a)%D = true -> two_to (-960) <= Rabs (value a)).
  { intros large. apply tiny_large; [easy |]. now destruct a as [[] | [] | | []]. }
  cbn [orb]. split; (destruct (_ && _) eqn:test; [apply andb_prop in test as [?%large test] |]).
  - apply residual in test; try easy. right. split; [easy | nra].
  - apply below_opposite. destruct (next_double (- root a)) as [next | [-> _]]; [now rewrite is_finite_Bopp | | easy].
    apply (above_exactly _ _ _ next). rewrite B2R_Bopp, same, <- round_NE_opp.
    apply succ_round_ge_id; auto with typeclass_instances.
  - apply residual in test; try easy. right. split; [easy | nra].
  - destruct (next_double _ real) as [next | [-> _]]; [| easy].
    apply (above_exactly _ _ _ next). rewrite same. apply succ_round_ge_id; auto with typeclass_instances.
Qed.
