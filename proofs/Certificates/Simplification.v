(** * Simplifying a formula between two fractions

    Fractions are combined, like terms cancel, known values such as sin(pi / 2) are put in, and a condition that
    does not switch is dropped. *)

From Coq Require Import Lia.
From VslVerified Require Export Certificates.Sums.

Definition applied (g : expression -> expression) (f : formal_sum) : formal_sum := sum_of_term 1 (g (written f)).
Definition is_exactly (q : Q) (f : formal_sum) : bool := match number_in f with Some k => Qeq_bool k q | None => false end.

(** A function with g (- u) = parity * g u, at an argument whose leading coefficient is made positive. *)
Definition by_symmetry (parity : Q) (g : expression -> expression) (f : formal_sum) : formal_sum :=
  if Qlt_bool (leading f) 0 then sum_scale parity (applied g (sum_scale (-1) f)) else applied g f.

Definition whole_number (q : Q) : option Z :=
  let z := (Qnum q / Zpos (Qden q))%Z in if Qeq_bool q (z # 1) then Some z else None.

(** The whole number k, if the sum is k pi / 2. *)
Definition quarter_turns (f : formal_sum) : option Z :=
  match summands f, Qeq_bool (free_term f) 0 with
  | [], true => Some 0%Z
  | [(c, Pi)], true => whole_number (2 * c)
  | _, _ => None
  end.

Definition quarter_sine (k : Z) : Z := match (k mod 4)%Z with 1 => 1 | 3 => -1 | _ => 0 end%Z.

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

Definition sum_sin (f : formal_sum) : formal_sum :=
  match quarter_turns f with Some k => sum_of_number (quarter_sine k # 1) | None => by_symmetry (-1) Sin f end.

Definition sum_cos (f : formal_sum) : formal_sum :=
  match quarter_turns f with Some k => sum_of_number (quarter_sine (k + 1) # 1) | None => by_symmetry 1 Cos f end.

(** tanh u = 1 - 2 / (1 + exp 2u), whose second term keeps its digits where u is large. *)
Definition saturated_tanh (f : formal_sum) : formal_sum :=
  sum_add (sum_of_number 1) (sum_of_term (-2) (Whole 1 / (Whole 1 + Exp (written (sum_scale 2 f))))).

(** The power of a fraction, if the base is 1, is not positive, or is a square with half a whole number as its exponent. *)
Definition exact_power (base p : Q) : option Q :=
  if Qle_bool base 0 then Some 0%Q else if Qeq_bool base 1 then Some 1%Q else
  let root := Z.sqrt (Qnum (Qred base)) # Pos.sqrt (Qden (Qred base)) in
  match whole_number (2 * p) with
  | Some k => if Qlt_bool 0 root && Qeq_bool (root * root) base then Some (root ^ k)%Q else None
  | None => None
  end.

Definition sum_power (f : formal_sum) (p : numeral) : formal_sum :=
  match match number_in f with Some base => exact_power base (fraction p) | None => None end with
  | Some result => sum_of_number result
  | None => applied (fun base => Power base p) f
  end.

Section Between.
Variables a b : Q.

Definition signs_of_sum (f : formal_sum) : signs := evident_signs a b (written f).

Definition sum_tanh (f : formal_sum) : formal_sum :=
  let opposite := sum_scale (-1) f in
  if is_exactly 0 f then sum_of_number 0
  else if never_below (signs_of_sum (sum_sub f (sum_of_number 1))) then saturated_tanh f
  else if never_below (signs_of_sum (sum_sub opposite (sum_of_number 1))) then sum_scale (-1) (saturated_tanh opposite)
  else by_symmetry (-1) Tanh f.

(** [rising] where f <= g throughout, and [falling] where g <= f throughout. *)
Definition by_order (f g rising falling : formal_sum) (undecided : expression) : formal_sum :=
  let lead := signs_of_sum (sum_sub g f) in
  if never_below lead then rising else if never_above lead then falling else sum_of_term 1 undecided.

Fixpoint sum_of (e : expression) (input : formal_sum) : formal_sum :=
  match e with
  | Input O => input
  | Input _ => sum_of_number 0
  | Num n => sum_of_number (Qred (fraction n))
  | Pi => sum_of_term 1 Pi
  | Neg u => sum_scale (-1) (sum_of u input)
  | Add u v => sum_add (sum_of u input) (sum_of v input)
  | Sub u v => sum_sub (sum_of u input) (sum_of v input)
  | Mul u v => merged_mul (sum_of u input) (sum_of v input)
  | Div u v => merged_div (sum_of u input) (sum_of v input)
  | Pow u n => merged_pow (sum_of u input) n
  | Power u p => sum_power (sum_of u input) p
  | Exp u => sum_exp (sum_of u input)
  | Ln u => sum_ln (sum_of u input)
  | Sin u => sum_sin (sum_of u input)
  | Cos u => sum_cos (sum_of u input)
  | Tanh u => sum_tanh (sum_of u input)
  | Call f u => sum_of f (sum_of u input)
  | Min u v => let f := sum_of u input in let g := sum_of v input in by_order f g f g (Min (written f) (written g))
  | Max u v => let f := sum_of u input in let g := sum_of v input in by_order f g g f (Max (written f) (written g))
  | Abs u => let f := sum_of u input in by_order (sum_of_number 0) f f (sum_scale (-1) f) (Abs (written f))
  | If u v p q =>
    let f := sum_of u input in
    let g := sum_of v input in
    let lead := signs_of_sum (sum_sub g f) in
    if always_positive lead then sum_of p input
    else if never_above lead then sum_of q input
    else sum_of_term 1 (If (written f) (written g) (written (sum_of p input)) (written (sum_of q input)))
  end.

Definition simplified (e : expression) : expression :=
  written (sum_of e (if Qeq_bool a b then sum_of_number a else sum_of_term 1 (Input 0))).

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

Lemma quarter_turns_sound f k : quarter_turns f = Some k -> val f = IZR k * (PI / 2).
Proof.
  unfold quarter_turns, sum_value. destruct (summands f) as [| [c e] rest].
  - destruct Qeq_bool eqn:zero; [intros [= <-]; comparisons; simpl; lra | easy].
  - destruct e; try discriminate. destruct rest; [| easy]. destruct Qeq_bool eqn:zero; [comparisons | easy].
    intros <-%whole_number_sound. rewrite Q2R_mult, Q2R_whole. simpl. lra.
Qed.

Lemma quarter_sine_value k : sin (IZR k * (PI / 2)) = IZR (quarter_sine k).
Proof.
  unfold quarter_sine. rewrite (Z.div_mod k 4), plus_IZR, mult_IZR at 1 by easy.
  replace (_ * (PI / 2)) with (2 * (IZR (k / 4) * PI) + IZR (k mod 4) * (PI / 2)) by field.
  rewrite sin_plus, sin_2a, cos_2a_sin, (sin_eq_0_1 (IZR (k / 4) * PI)) by eauto.
  assert (k mod 4 = 0 \/ k mod 4 = 1 \/ k mod 4 = 2 \/ k mod 4 = 3)%Z as [-> | [-> | [-> | ->]]]
    by (pose proof (Z.mod_pos_bound k 4); lia).
  - rewrite Rmult_0_l, sin_0. ring.
  - rewrite Rmult_1_l, sin_PI2. ring.
  - replace (2 * (PI / 2)) with PI by field. rewrite sin_PI. ring.
  - rewrite sin_3PI2. ring.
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
  unfold sum_sin. destruct quarter_turns eqn:turns; [| apply by_symmetry_value; [easy | intros; rewrite sin_neg; ring]].
  now rewrite (quarter_turns_sound _ _ turns), quarter_sine_value, number_value, Q2R_whole.
Qed.

Lemma cos_value f : val (sum_cos f) = cos (val f).
Proof.
  unfold sum_cos. destruct quarter_turns eqn:turns; [| apply by_symmetry_value; [easy | intros; rewrite cos_neg; ring]].
  rewrite (quarter_turns_sound _ _ turns), number_value, Q2R_whole, <- quarter_sine_value, cos_sin, plus_IZR. f_equal. ring.
Qed.

Lemma saturated_tanh_value f : val (saturated_tanh f) = tanh (val f).
Proof.
  unfold saturated_tanh. rewrite add_value, term_value. cbn [meaning value]. autorewrite with sums.
  rewrite tanh_by_exp. unfold Rdiv. ring.
Qed.

Lemma tanh_value f : val (sum_tanh f) = tanh (val f).
Proof.
  unfold sum_tanh. destruct (is_exactly_spec 0 f) as [-> |].
  { rewrite number_value, Q2R_whole, tanh_by_exp, Rmult_0_r, exp_0. field. }
  destruct never_below; [apply saturated_tanh_value |].
  destruct never_below; [| apply by_symmetry_value; [easy | intros; rewrite tanh_odd; ring]].
  rewrite scale_value, saturated_tanh_value, scale_value, Q2R_whole. replace (-1 * val f) with (- val f) by ring.
  rewrite tanh_odd. ring.
Qed.

Lemma exact_power_sound base p result : exact_power base p = Some result -> power (Q2R base) (Q2R p) = Q2R result.
Proof.
  unfold exact_power, power. generalize (Z.sqrt (Qnum (Qred base)) # Pos.sqrt (Qden (Qred base))) as root. intros root.
  destruct (Qle_bool base 0) eqn:empty; [intros [= <-]; comparisons; rewrite Q2R_whole; destruct Rlt_dec; lra |].
  apply negb_true_iff, Qlt_sound in empty. rewrite Q2R_whole in empty. destruct Rlt_dec; [| easy].
  destruct (Qeq_bool base 1) eqn:one.
  { intros [= <-]. comparisons. unfold Rpower. now rewrite one, Q2R_whole, ln_1, Rmult_0_r, exp_0. }
  destruct whole_number as [k |] eqn:halves; [apply whole_number_sound in halves | easy].
  destruct (_ && _) eqn:square; [intros [= <-] | easy]. apply andb_prop in square as [sign%Qlt_sound <-%Qeq_sound].
  rewrite RMicromega.Q2RpowerRZ by (left; intros zero%Qeq_eqR; lra). autorewrite with reals in *.
  rewrite powerRZ_Rpower, <- halves by easy. unfold Rpower. rewrite ln_mult by easy. f_equal. ring.
Qed.

Lemma power_value f p : val (sum_power f p) = power (val f) (value p).
Proof.
  assert (val (applied (fun base => Power base p) f) = power (val f) (value p)) by (now rewrite applied_value, <- written_value).
  unfold sum_power. destruct number_in eqn:number; [| easy]. destruct exact_power eqn:known; [| easy].
  now rewrite (number_in_value _ _ _ number), <- fraction_value, (exact_power_sound _ _ _ known), number_value.
Qed.

Hypothesis between : Q2R a <= x <= Q2R b.

Lemma has_signs_of_lead f g : has_signs (signs_of_sum (sum_sub g f)) (val g - val f).
Proof. rewrite <- sub_value, <- written_value. now apply has_evident_signs. Qed.

Lemma by_order_value f g rising falling undecided v :
  (val f <= val g -> val rising = v) -> (val g <= val f -> val falling = v) -> meaning undecided [x] = v ->
  val (by_order f g rising falling undecided) = v.
Proof.
  intros first second neither. unfold by_order. destruct (has_signs_of_lead f g) as (below & above & _).
  destruct never_below; [apply first; specialize (below eq_refl); lra |].
  destruct never_above; [apply second; specialize (above eq_refl); lra |]. autorewrite with sums. lra.
Qed.

Lemma sum_of_value e : forall input, val (sum_of e input) = meaning e [val input].
Proof.
  induction e; intros input; cbn [sum_of meaning]; rewrite <- ?IHe, <- ?IHe2, <- ?IHe1;
    auto using add_value, sub_value, merged_mul_value, merged_div_value, merged_pow_value, power_value, exp_value, ln_value,
      sin_value, cos_value, tanh_value.
  - destruct index as [| [|]]; [easy | now autorewrite with sums..].
  - now rewrite number_value, Q2R_reduced, fraction_value.
  - autorewrite with sums. apply Rmult_1_l.
  - autorewrite with sums. ring.
  - apply by_order_value; intros; [now rewrite Rmin_left | now rewrite Rmin_right | now rewrite <- !written_value].
  - apply by_order_value; intros; [now rewrite Rmax_right | now rewrite Rmax_left | now rewrite <- !written_value].
  - apply by_order_value; cbn [meaning]; autorewrite with sums; intros; abs_bounds.
  - rewrite <- IHe3, <- IHe4. pose proof (has_signs_of_lead (sum_of e1 input) (sum_of e2 input)) as lead.
    destruct always_positive eqn:less; [apply (always_positive_sound _ _ lead) in less; destruct Rlt_dec; lra |].
    destruct never_above eqn:more; [apply lead in more; destruct Rlt_dec; lra |].
    rewrite term_value. cbn [meaning]. rewrite !written_value, Q2R_whole. ring.
Qed.

Lemma simplified_meaning e : meaning (simplified e) [x] = meaning e [x].
Proof.
  unfold simplified. rewrite written_value, sum_of_value. do 2 f_equal.
  destruct Qeq_bool eqn:same; comparisons; autorewrite with sums; simpl; lra.
Qed.

End Between.

(** The signs of a formula's value at a fraction. *)
Definition signs_at (e : expression) (a : Q) : signs := evident_signs a a (simplified a a e).

Lemma has_signs_at e a : has_signs (signs_at e a) (meaning e [Q2R a]).
Proof. rewrite <- (simplified_meaning a a) by lra. apply has_evident_signs. lra. Qed.

#[global] Opaque simplified signs_at.
