(** * Simplifying a formula between two fractions

    The formula is turned into a sum. Where signs allow it, a divisor cancels and a condition is dropped. *)

From VslVerified Require Export Certificates.KnownValues.

Section Between.
Variables a b : Q.

Definition signs_of_sum (f : formal_sum) : signs := evident_signs a b (written f).

(** The product of c / v and a multiple of v, where v has no root. *)
Definition cancelled (f g : formal_sum) : option Q :=
  match summands f with
  | [(c, Div (Num n) v)] =>
    if Qeq_bool (free_term f) 0 && alike v (monic g)
    then provided (never_zero (evident_signs a b v)) (Qred (c * fraction n * leading g))
    else None
  | _ => None
  end.

Definition product_of (f g : formal_sum) : formal_sum := number_or (cancelled f g) (number_or (cancelled g f) (merged_mul f g)).
Definition quotient_of (f g : formal_sum) : formal_sum := number_or (cancelled (sum_div (sum_of_number 1) g) f) (merged_div f g).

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
  | Mul u v => product_of (sum_of u input) (sum_of v input)
  | Div u v => quotient_of (sum_of u input) (sum_of v input)
  | Pow u n => merged_pow (sum_of u input) n
  | Power u p => sum_power (sum_of u input) p
  | Exp u => let f := sum_of u input in number_or (known_exp f) (sum_exp f)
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

Lemma tanh_value f : val (sum_tanh f) = tanh (val f).
Proof.
  unfold sum_tanh. destruct (is_exactly_spec x 0 f) as [-> |].
  { rewrite number_value, Q2R_whole, tanh_by_exp, Rmult_0_r, exp_0. field. }
  destruct never_below; [apply saturated_tanh_value |].
  destruct never_below; [| apply by_symmetry_value; [easy | intros; rewrite tanh_odd; ring]].
  rewrite scale_value, saturated_tanh_value, scale_value, Q2R_whole. replace (-1 * val f) with (- val f) by ring.
  rewrite tanh_odd. ring.
Qed.

Hypothesis between : Q2R a <= x <= Q2R b.

Lemma has_signs_of_lead f g : has_signs (signs_of_sum (sum_sub g f)) (val g - val f).
Proof. rewrite <- sub_value, <- written_value. now apply has_evident_signs. Qed.

Lemma cancelled_sound f g q : cancelled f g = Some q -> val f * val g = Q2R q.
Proof.
  rewrite (factored_value x g). unfold cancelled, sum_value. destruct (summands f) as [| [c e] rest]; [easy |].
  destruct e; try discriminate. destruct e1; try discriminate. destruct rest; [| easy].
  destruct (_ && _) eqn:valid; [apply andb_prop in valid as [zero%Qeq_sound <-%(alike_sound [x])] | easy].
  destruct never_zero eqn:nonzero; [apply (has_evident_signs _ _ _ between) in nonzero | easy].
  intros result%(f_equal (fun known => match known with Some q => Q2R q | None => 0 end)). cbn [provided] in result.
  rewrite <- result, Q2R_reduced, zero. autorewrite with reals. simpl. now field.
Qed.

Lemma product_value f g : val (product_of f g) = val f * val g.
Proof.
  apply number_or_value; [apply cancelled_sound |].
  apply number_or_value; [rewrite Rmult_comm; apply cancelled_sound | apply merged_mul_value].
Qed.

Lemma quotient_value f g : val (quotient_of f g) = val f / val g.
Proof.
  apply number_or_value; [| apply merged_div_value]. intros q <-%cancelled_sound. autorewrite with sums. unfold Rdiv. ring.
Qed.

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
    auto using add_value, sub_value, product_value, quotient_value, merged_pow_value, power_value, ln_value, sin_value,
      cos_value, tanh_value, number_or_value, known_exp_sound, exp_value.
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
