(** * Formulas as sums, in which like terms cancel exactly

    A sum is a fraction plus multiples of formulas. Products of sums are not multiplied out, since factors show a sign
    better than terms do. Their coefficients are only taken to the front. *)

From VslVerified Require Export Certificates.Signs.

(** Whether two formulas are written alike. *)
Fixpoint alike (e f : expression) : bool :=
  match e, f with
  | Input i, Input j => Nat.eqb i j
  | Num m, Num n => Qeq_bool (fraction m) (fraction n)
  | Pi, Pi => true
  | Neg a, Neg c | Exp a, Exp c | Ln a, Ln c | Sin a, Sin c | Cos a, Cos c | Tanh a, Tanh c | Abs a, Abs c => alike a c
  | Add a b, Add c d | Sub a b, Sub c d | Mul a b, Mul c d | Div a b, Div c d | Min a b, Min c d | Max a b, Max c d =>
    if alike a c then alike b d else false
  | Pow a m, Pow c n => Nat.eqb m n && alike a c
  | Power a p, Power c q => Qeq_bool (fraction p) (fraction q) && alike a c
  | If a b p q, If c d r s => alike a c && alike b d && alike p r && alike q s
  | _, _ => false
  end.

Lemma alike_sound inputs e : forall f, alike e f = true -> meaning e inputs = meaning f inputs.
Proof.
  induction e; intros f; destruct f; try discriminate; cbn [alike meaning]; intros same;
    try (apply andb_prop in same as []); comparisons;
    repeat match goal with
    | H : Nat.eqb _ _ = true |- _ => apply Nat.eqb_eq in H
    | IH : forall f, alike ?e f = true -> _, H : alike ?e _ = true |- _ => rewrite (IH _ H); clear IH
    end; congruence.
Qed.

Record formal_sum := Sum { free_term : Q; summands : list (Q * expression) }.

Definition sum_of_number (q : Q) : formal_sum := Sum q [].
Definition sum_of_term (c : Q) (e : expression) : formal_sum := Sum 0 (if Qeq_bool c 0 then [] else [(Qred c, e)]).
Definition number_in (f : formal_sum) : option Q := match summands f with [] => Some (free_term f) | _ => None end.

Definition written (f : formal_sum) : expression :=
  fold_right (fun term rest => added (multiplied (Decimal (fst term)) (snd term)) rest) (Decimal (free_term f)) (summands f).

Fixpoint with_term (term : Q * expression) (terms : list (Q * expression)) : list (Q * expression) :=
  match terms with
  | [] => [term]
  | (c, e) :: rest =>
    if alike (snd term) e then summands (sum_of_term (fst term + c) e) ++ rest else (c, e) :: with_term term rest
  end.

Definition sum_add (f g : formal_sum) : formal_sum :=
  Sum (Qred (free_term f + free_term g)) (fold_right with_term (summands f) (summands g)).

Definition sum_scale (k : Q) (f : formal_sum) : formal_sum :=
  if Qeq_bool k 0 then sum_of_number 0
  else Sum (Qred (k * free_term f)) (map (fun term => (Qred (k * fst term), snd term)) (summands f)).

Definition sum_sub (f g : formal_sum) : formal_sum := sum_add f (sum_scale (-1) g).

(** A sum is its leading coefficient times its monic part, which is the same for all its multiples. *)
Definition leading (f : formal_sum) : Q :=
  match summands f with [] => free_term f | (c, _) :: _ => if Qeq_bool c 0 then 1 else c end.

Definition monic (f : formal_sum) : expression := written (sum_scale (/ leading f) f).

Definition sum_mul (f g : formal_sum) : formal_sum :=
  match number_in f, number_in g with
  | Some k, _ => sum_scale k g
  | _, Some k => sum_scale k f
  | _, _ => sum_of_term (leading f * leading g) (monic f * monic g)
  end.

Definition sum_div (f g : formal_sum) : formal_sum :=
  match number_in g with
  | Some k => sum_scale (/ k) f
  | None => sum_of_term (leading f / leading g) (monic f / monic g)
  end.

(** A fraction in lowest terms has its powers in lowest terms. *)
Definition sum_pow (f : formal_sum) (n : nat) : formal_sum :=
  let coefficient := Nat.iter n (Qmult (Qred (leading f))) 1%Q in
  match number_in f with Some _ => sum_of_number coefficient | None => sum_of_term coefficient (raised (monic f) n) end.

Section Values.
Variable x : R.

Definition terms_value : list (Q * expression) -> R :=
  fold_right (fun term rest => Q2R (fst term) * meaning (snd term) [x] + rest) 0.

Definition sum_value (f : formal_sum) : R := Q2R (free_term f) + terms_value (summands f).

Lemma number_value q : sum_value (sum_of_number q) = Q2R q.
Proof. apply Rplus_0_r. Qed.

Lemma term_value c e : sum_value (sum_of_term c e) = Q2R c * meaning e [x].
Proof.
  unfold sum_value, sum_of_term. destruct Qeq_bool eqn:zero; cbn [free_term summands terms_value fold_right fst snd].
  - comparisons. rewrite zero, Q2R_whole. ring.
  - rewrite Q2R_reduced, Q2R_whole. ring.
Qed.

Lemma number_in_value f q : number_in f = Some q -> sum_value f = Q2R q.
Proof. destruct f as [c [|]]; [intros [= <-]; apply number_value | easy]. Qed.

Lemma written_value f : meaning (written f) [x] = sum_value f.
Proof.
  destruct f as [c terms]. unfold written, sum_value. cbn [free_term summands].
  induction terms as [| term terms IH]; simpl; [| rewrite added_meaning, multiplied_meaning, IH; simpl]; ring.
Qed.

Lemma with_term_value term terms : terms_value (with_term term terms) = terms_value (term :: terms).
Proof.
  induction terms as [| [c e] rest IH]; [easy |]. cbn [with_term]. destruct alike eqn:same; [| simpl in *; lra].
  cbn [terms_value fold_right fst snd]. rewrite (alike_sound _ _ _ same).
  generalize (term_value (fst term + c) e). unfold sum_value, sum_of_term.
  destruct Qeq_bool; cbn [free_term summands terms_value fold_right app]; rewrite Q2R_whole, Q2R_plus; unfold terms_value; lra.
Qed.

Lemma add_value f g : sum_value (sum_add f g) = sum_value f + sum_value g.
Proof.
  unfold sum_value, sum_add. cbn [free_term summands]. rewrite Q2R_reduced, Q2R_plus.
  induction (summands g); cbn [fold_right]; rewrite ?with_term_value; simpl; lra.
Qed.

Lemma scale_value k f : sum_value (sum_scale k f) = Q2R k * sum_value f.
Proof.
  unfold sum_scale. destruct Qeq_bool eqn:zero; [comparisons; rewrite number_value, zero, Q2R_whole; ring |].
  unfold sum_value, terms_value. cbn [free_term summands]. rewrite Q2R_reduced, Q2R_mult.
  induction (summands f); cbn [map fold_right fst snd]; rewrite ?Q2R_reduced, ?Q2R_mult; lra.
Qed.

Lemma sub_value f g : sum_value (sum_sub f g) = sum_value f - sum_value g.
Proof. unfold sum_sub. rewrite add_value, scale_value, Q2R_whole. ring. Qed.

Lemma factored_value f : sum_value f = Q2R (leading f) * meaning (monic f) [x].
Proof.
  unfold monic. rewrite written_value, scale_value, Q2R_inverse.
  destruct (Req_dec (Q2R (leading f)) 0) as [zero |]; [rewrite zero | now field].
  unfold leading, sum_value in *. destruct (summands f) as [| [c e] rest]; [simpl; lra | exfalso].
  destruct Qeq_bool eqn:vanishes; [rewrite Q2R_whole in zero; lra |].
  apply Qeq_bool_neq in vanishes. apply vanishes, eqR_Qeq. now rewrite Q2R_whole.
Qed.

Lemma mul_value f g : sum_value (sum_mul f g) = sum_value f * sum_value g.
Proof.
  unfold sum_mul. destruct (number_in f) eqn:first; [now rewrite scale_value, (number_in_value _ _ first) |].
  destruct (number_in g) eqn:second; [rewrite scale_value, (number_in_value _ _ second); ring |].
  rewrite term_value, (factored_value f), (factored_value g), Q2R_mult. cbn [meaning]. ring.
Qed.

Lemma div_value f g : sum_value (sum_div f g) = sum_value f / sum_value g.
Proof.
  unfold sum_div, Rdiv. destruct (number_in g) eqn:divisor.
  { rewrite scale_value, (number_in_value _ _ divisor), Q2R_inverse. ring. }
  rewrite term_value, (factored_value f), (factored_value g), Q2R_quotient, Rinv_mult. cbn [meaning]. unfold Rdiv. ring.
Qed.

Lemma Q2R_repeated q n : Q2R (Nat.iter n (Qmult q) 1%Q) = Q2R q ^ n.
Proof. induction n as [| n IH]; simpl; autorewrite with reals; [easy | now rewrite IH]. Qed.

Lemma pow_value f n : sum_value (sum_pow f n) = sum_value f ^ n.
Proof.
  unfold sum_pow. destruct (number_in f) eqn:base.
  - rewrite number_value, Q2R_repeated, Q2R_reduced. destruct f as [c [|]]; [now rewrite <- (number_value (leading _)) | easy].
  - now rewrite term_value, Q2R_repeated, Q2R_reduced, raised_meaning, <- Rpow_mult_distr, <- factored_value.
Qed.

End Values.

#[global] Hint Rewrite number_value term_value written_value add_value scale_value sub_value mul_value div_value pow_value
  Q2R_whole : sums.
