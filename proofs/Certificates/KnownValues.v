(** * Elementary functions of a sum

    Known values such as sin (pi / 2) are put in, and arguments are brought to one form, so that equal values cancel. *)

From VslVerified Require Export Certificates.Sums.

Definition applied (g : expression -> expression) (f : formal_sum) : formal_sum := sum_of_term 1 (g (written f)).
Definition is_exactly (q : Q) (f : formal_sum) : bool := match number_in f with Some k => Qeq_bool k q | None => false end.

(** A function with g (- u) = parity * g u, at an argument whose leading coefficient is made positive. *)
Definition by_symmetry (parity : Q) (g : expression -> expression) (f : formal_sum) : formal_sum :=
  if Qlt_bool (leading f) 0 then sum_scale parity (applied g (sum_scale (-1) f)) else applied g f.

Definition whole_number (q : Q) : option Z :=
  let z := (Qnum q / Zpos (Qden q))%Z in if Qeq_bool q (z # 1) then Some z else None.

(** The whole number k, if the sum is k pi / 6. *)
Definition sixths_of_pi (f : formal_sum) : option Z :=
  match summands f, Qeq_bool (free_term f) 0 with
  | [], true => Some 0%Z
  | [(c, Pi)], true => whole_number (6 * c)
  | _, _ => None
  end.

(** sin (k pi / 6), where that is a fraction. *)
Definition sine_of_sixths (k : Z) : option Q :=
  match (k mod 12)%Z with
  | 0%Z | 6%Z => Some 0
  | 1%Z | 5%Z => Some (1 # 2)
  | 3%Z => Some 1
  | 7%Z | 11%Z => Some (-1 # 2)
  | 9%Z => Some (-1 # 1)
  | _ => None
  end%Q.

(** The sine of a sum plus [shift] sixths of pi, if it is known. *)
Definition known_sine (shift : Z) (f : formal_sum) : option Q :=
  match sixths_of_pi f with Some k => sine_of_sixths (k + shift) | None => None end.

Definition number_or (known : option Q) (otherwise : formal_sum) : formal_sum :=
  match known with Some q => sum_of_number q | None => otherwise end.

Definition sum_exp (f : formal_sum) : formal_sum := if is_exactly 0 f then sum_of_number 1 else applied Exp f.

(** The fractions c and q, if the sum is c exp q. Such numbers are closed under products, quotients and powers. *)
Definition exponential_in (f : formal_sum) : option (Q * Q) :=
  match summands f, Qeq_bool (free_term f) 0 with
  | [], _ => Some (free_term f, 0%Q)
  | [(c, Exp (Num q))], true => Some (c, fraction q)
  | _, _ => None
  end.

Definition sum_of_exponential (c q : Q) : formal_sum := sum_scale c (sum_exp (sum_of_number (Qred q))).

Definition merged_mul (f g : formal_sum) : formal_sum :=
  match exponential_in f, exponential_in g with
  | Some (c, p), Some (d, q) => sum_of_exponential (c * d) (p + q)
  | _, _ => sum_mul f g
  end.

Definition merged_div (f g : formal_sum) : formal_sum :=
  match exponential_in g with Some (c, q) => merged_mul f (sum_of_exponential (/ c) (- q)) | None => sum_div f g end.

Definition merged_pow (f : formal_sum) (n : nat) : formal_sum :=
  match exponential_in f with
  | Some (c, q) => sum_of_exponential (Nat.iter n (Qmult c) 1%Q) ((Z.of_nat n # 1) * q)
  | None => sum_pow f n
  end.

Definition sum_ln (f : formal_sum) : formal_sum :=
  match exponential_in f with Some (c, q) => if Qeq_bool c 1 then sum_of_number q else applied Ln f | None => applied Ln f end.

Definition sum_sin (f : formal_sum) : formal_sum := number_or (known_sine 0 f) (by_symmetry (-1) Sin f).
Definition sum_cos (f : formal_sum) : formal_sum := number_or (known_sine 3 f) (by_symmetry 1 Cos f).

(** tanh u = 1 - 2 / (1 + exp 2u), whose second term keeps its digits where u is large. *)
Definition saturated_tanh (f : formal_sum) : formal_sum :=
  sum_add (sum_of_number 1) (sum_of_term (-2) (Whole 1 / (Whole 1 + Exp (written (sum_scale 2 f))))).

(** The power of a fraction, if the base is 1 or not positive, the exponent is whole, or a square root makes it so. *)
Definition exact_power (base p : Q) : option Q :=
  if Qle_bool base 0 then Some 0%Q else if Qeq_bool base 1 then Some 1%Q else
  let root := Z.sqrt (Qnum (Qred base)) # Pos.sqrt (Qden (Qred base)) in
  match whole_number p, whole_number (2 * p) with
  | Some k, _ => Some (base ^ k)%Q
  | _, Some k => if Qlt_bool 0 root && Qeq_bool (root * root) base then Some (root ^ k)%Q else None
  | _, _ => None
  end.

Definition sum_power (f : formal_sum) (p : numeral) : formal_sum :=
  let known := match number_in f with Some base => exact_power base (fraction p) | None => None end in
  number_or known (applied (fun base => Power base p) f).

(** A power with a variable exponent is written exp (p ln base). *)
Definition known_exp (f : formal_sum) : option Q :=
  match summands f with
  | [(p, Ln (Num base))] => if Qeq_bool (free_term f) 0 && Qlt_bool 0 (fraction base) then exact_power (fraction base) p else None
  | _ => None
  end.

Section Values.
Variable x : R.
Notation val := (sum_value x).

Lemma applied_value g f : val (applied g f) = meaning (g (written f)) [x].
Proof. unfold applied. autorewrite with sums. ring. Qed.

Lemma is_exactly_spec z f : BoolSpec (val f = IZR z) True (is_exactly (z # 1) f).
Proof.
  unfold is_exactly. destruct number_in eqn:number; [| now constructor]. rewrite (number_in_value _ _ _ number).
  destruct Qeq_bool eqn:same; constructor; now comparisons.
Qed.

Lemma by_symmetry_value parity g (h : R -> R) f :
  (forall e, meaning (g e) [x] = h (meaning e [x])) -> (forall u, h (- u) = IZR parity * h u) ->
  val (by_symmetry (parity # 1) g f) = h (val f).
Proof.
  intros formula symmetric. unfold by_symmetry. destruct Qlt_bool; rewrite ?scale_value, applied_value, formula;
    autorewrite with sums; [rewrite <- symmetric; f_equal; ring | easy].
Qed.

Lemma whole_number_sound q z : whole_number q = Some z -> Q2R q = IZR z.
Proof. unfold whole_number. destruct Qeq_bool eqn:same; [intros [= <-]; now comparisons | easy]. Qed.

Lemma number_or_value known otherwise v :
  (forall q, known = Some q -> v = Q2R q) -> val otherwise = v -> val (number_or known otherwise) = v.
Proof. destruct known; [| easy]. intros exact _. simpl. rewrite number_value. symmetry. now apply exact. Qed.

Lemma sixths_of_pi_sound f k : sixths_of_pi f = Some k -> val f = IZR k * (PI / 6).
Proof.
  unfold sixths_of_pi, sum_value. destruct (summands f) as [| [c e] rest].
  - destruct Qeq_bool eqn:zero; [intros [= <-]; comparisons; simpl; lra | easy].
  - destruct e; try discriminate. destruct rest; [| easy]. destruct Qeq_bool eqn:zero; [comparisons | easy].
    intros <-%whole_number_sound. rewrite Q2R_mult, Q2R_whole. simpl. lra.
Qed.

Lemma sine_of_sixths_sound k q : sine_of_sixths k = Some q -> sin (IZR k * (PI / 6)) = Q2R q.
Proof.
  unfold sine_of_sixths. rewrite (Z.div_mod k 12) at 2 by easy. rewrite plus_IZR, mult_IZR.
  replace (_ * (PI / 6)) with (2 * (IZR (k / 12) * PI) + IZR (k mod 12) * (PI / 6)) by field.
  rewrite sin_plus, sin_2a, cos_2a_sin, (sin_eq_0_1 (IZR (k / 12) * PI)) by eauto.
  assert (at_angle : forall n angle v, sin angle = v -> n * (PI / 6) = angle -> sin (n * (PI / 6)) = v) by congruence.
  pose proof (at_angle 0 _ _ sin_0). pose proof (at_angle 1 _ _ sin_PI6). pose proof (at_angle 3 _ _ sin_PI2).
  pose proof (at_angle 5 _ _ (sin_PI_x (1 * (PI / 6)))). pose proof (at_angle 6 _ _ sin_PI).
  pose proof (at_angle 7 _ _ (neg_sin (1 * (PI / 6)))). pose proof (at_angle 9 _ _ sin_3PI2).
  pose proof (at_angle 11 _ _ (neg_sin (5 * (PI / 6)))).
  repeat match goal with H : _ = _ -> _ |- _ => specialize (H ltac:(field)) end.
  destruct (k mod 12)%Z as [| r |]; [| do 4 (try destruct r as [r | r |]) |]; try discriminate;
    intros [= <-]; unfold Q2R; simpl; lra.
Qed.

Lemma known_sine_sound shift f q : known_sine shift f = Some q -> sin (val f + IZR shift * (PI / 6)) = Q2R q.
Proof.
  unfold known_sine. destruct sixths_of_pi eqn:angle; [| easy].
  rewrite (sixths_of_pi_sound _ _ angle), <- Rmult_plus_distr_r, <- plus_IZR. apply sine_of_sixths_sound.
Qed.

Lemma exp_value f : val (sum_exp f) = exp (val f).
Proof.
  unfold sum_exp. destruct (is_exactly_spec 0 f) as [-> |]; rewrite ?applied_value, ?exp_0; cbn [meaning];
    now autorewrite with sums.
Qed.

Lemma exponential_in_value f c q : exponential_in f = Some (c, q) -> val f = Q2R c * exp (Q2R q).
Proof.
  unfold exponential_in, sum_value. destruct (summands f) as [| [k e] rest].
  - intros [= <- <-]. rewrite Q2R_whole, exp_0. simpl. ring.
  - destruct e; try discriminate. destruct e; try discriminate. destruct rest; [| easy].
    destruct Qeq_bool eqn:zero; [comparisons | easy]. intros [= <- <-]. rewrite fraction_value. simpl. lra.
Qed.

Lemma exponential_value c q : val (sum_of_exponential c q) = Q2R c * exp (Q2R q).
Proof. unfold sum_of_exponential. now rewrite scale_value, exp_value, number_value, Q2R_reduced. Qed.

Lemma merged_mul_value f g : val (merged_mul f g) = val f * val g.
Proof.
  unfold merged_mul. destruct (exponential_in f) as [[c p] |] eqn:first; [| apply mul_value].
  destruct (exponential_in g) as [[d q] |] eqn:second; [| apply mul_value].
  rewrite exponential_value, (exponential_in_value _ _ _ first), (exponential_in_value _ _ _ second).
  rewrite Q2R_mult, Q2R_plus, exp_plus. ring.
Qed.

Lemma merged_div_value f g : val (merged_div f g) = val f / val g.
Proof.
  unfold merged_div. destruct exponential_in as [[c q] |] eqn:divisor; [| apply div_value]. unfold Rdiv.
  now rewrite merged_mul_value, exponential_value, (exponential_in_value _ _ _ divisor),
    Q2R_inverse, Q2R_opp, exp_Ropp, Rinv_mult.
Qed.

Lemma merged_pow_value f n : val (merged_pow f n) = val f ^ n.
Proof.
  unfold merged_pow. destruct exponential_in as [[c q] |] eqn:base; [| apply pow_value].
  rewrite exponential_value, (exponential_in_value _ _ _ base), Q2R_repeated, Q2R_mult, Q2R_whole, <- INR_IZR_INZ.
  rewrite Rpow_mult_distr, <- (Rpower_pow n (exp _)) by apply exp_pos. unfold Rpower. now rewrite ln_exp.
Qed.

Lemma ln_value f : val (sum_ln f) = ln (val f).
Proof.
  assert (val (applied Ln f) = ln (val f)) by now rewrite applied_value, <- written_value.
  unfold sum_ln. destruct exponential_in as [[c q] |] eqn:operand; [| easy]. destruct Qeq_bool eqn:one; [comparisons | easy].
  now rewrite number_value, (exponential_in_value _ _ _ operand), one, Rmult_1_l, ln_exp.
Qed.

Lemma sin_value f : val (sum_sin f) = sin (val f).
Proof.
  apply number_or_value; [intros q <-%known_sine_sound; f_equal; ring |].
  apply by_symmetry_value; [easy | intros; rewrite sin_neg; ring].
Qed.

Lemma cos_value f : val (sum_cos f) = cos (val f).
Proof.
  apply number_or_value; [intros q <-%known_sine_sound; rewrite cos_sin; f_equal; field |].
  apply by_symmetry_value; [easy | intros; rewrite cos_neg; ring].
Qed.

Lemma saturated_tanh_value f : val (saturated_tanh f) = tanh (val f).
Proof.
  unfold saturated_tanh. rewrite add_value, term_value. cbn [meaning value]. autorewrite with sums.
  rewrite tanh_by_exp. unfold Rdiv. ring.
Qed.

Lemma exact_power_sound base p result : exact_power base p = Some result -> power (Q2R base) (Q2R p) = Q2R result.
Proof.
  unfold exact_power, power. generalize (Z.sqrt (Qnum (Qred base)) # Pos.sqrt (Qden (Qred base))) as root. intros root.
  destruct (Qle_bool base 0) eqn:empty; [intros [= <-]; comparisons; rewrite Q2R_whole; destruct Rlt_dec; lra |].
  apply negb_true_iff, Qlt_sound in empty. rewrite Q2R_whole in empty. destruct Rlt_dec; [| easy].
  destruct (Qeq_bool base 1) eqn:one.
  { intros [= <-]. comparisons. unfold Rpower. now rewrite one, Q2R_whole, ln_1, Rmult_0_r, exp_0. }
  assert (whole : forall q k, 0 < Q2R q -> Q2R (q ^ k) = Rpower (Q2R q) (IZR k)).
  { intros. rewrite RMicromega.Q2RpowerRZ by (left; intros zero%Qeq_eqR; rewrite Q2R_whole in zero; lra).
    now apply powerRZ_Rpower. }
  destruct (whole_number p) eqn:exponent; [intros [= <-]; now rewrite whole, (whole_number_sound _ _ exponent) |].
  destruct (whole_number (2 * p)) as [k |] eqn:halves; [apply whole_number_sound in halves | easy].
  destruct (_ && _) eqn:square; [intros [= <-] | easy]. apply andb_prop in square as [sign%Qlt_sound <-%Qeq_sound].
  autorewrite with reals in *. rewrite whole, <- halves by easy. unfold Rpower. rewrite ln_mult by easy. f_equal. ring.
Qed.

Lemma power_value f p : val (sum_power f p) = power (val f) (value p).
Proof.
  apply number_or_value; [| now rewrite applied_value, <- written_value]. destruct number_in eqn:number; [| easy].
  rewrite (number_in_value _ _ _ number), <- fraction_value. apply exact_power_sound.
Qed.

Lemma known_exp_sound f q : known_exp f = Some q -> exp (val f) = Q2R q.
Proof.
  unfold known_exp, sum_value. destruct (summands f) as [| [p e] rest]; [easy |].
  destruct e; try discriminate. destruct e; try discriminate. destruct rest; [| easy].
  destruct (_ && _) eqn:valid; [comparisons | easy]. intros <-%exact_power_sound. rewrite fraction_value.
  unfold power, Rpower. destruct Rlt_dec; [f_equal; simpl; lra | easy].
Qed.

End Values.
