(** * The derivative of a formula in one variable

    [derived] applies the rules of calculus, and [differentiable] says on which boxes they are valid. *)

From VslVerified Require Export Certificates.Continuity Certificates.Folding.

(** The slope of tanh stands as a product, since each factor has an evident sign. *)
Fixpoint derived (e : expression) : expression :=
  match e with
  | Input O => Whole 1
  | Input _ | Num _ | Pi | Pow _ O => Whole 0
  | Neg a => negated (derived a)
  | Add a b => added (derived a) (derived b)
  | Sub a b => subtracted (derived a) (derived b)
  | Mul a b => added (multiplied (derived a) b) (multiplied a (derived b))
  | Div a b => subtracted (divided (derived a) b) (divided (multiplied a (derived b)) (b ^ 2))
  | Pow a (S n) => multiplied (multiplied (Whole (Z.of_nat (S n))) (raised a n)) (derived a)
  | Power a p => multiplied (multiplied p (Power a (Decimal (Qred (fraction p - 1))))) (derived a)
  | Exp a => multiplied (Exp a) (derived a)
  | Ln a => divided (derived a) a
  | Sin a => multiplied (Cos a) (derived a)
  | Cos a => negated (multiplied (Sin a) (derived a))
  | Tanh a => multiplied ((Whole 1 - Tanh a) * (Whole 1 + Tanh a)) (derived a)
  | Call f a => multiplied (called (derived f) a) (derived a)
  | Min a b => If a b (derived a) (derived b)
  | Max a b => If a b (derived b) (derived a)
  | Abs a => If a (Whole 0) (negated (derived a)) (derived a)
  | If a b p q => If a b (derived p) (derived q)
  end.

(** Whether a and b keep their order on the box, and the case that then applies passes its test. *)
Definition one_case (a b : expression) (X : box) (first second : box -> bool) : bool :=
  if is_positive (enclose (b - a) [X]) then unbroken (b - a) X && first X
  else if is_positive (enclose (a - b) [X]) then unbroken (b - a) X && second X
  else false.

Fixpoint differentiable (e : expression) (X : box) : bool :=
  match e with
  | Input _ | Num _ | Pi => true
  | Neg a | Pow a _ | Exp a | Sin a | Cos a | Tanh a => differentiable a X
  | Add a b | Sub a b | Mul a b => differentiable a X && differentiable b X
  | Div a b => differentiable a X && differentiable b X && is_nonzero (enclose b [X])
  | Power a p => differentiable a X && (Qlt_bool 1 (fraction p) || is_positive (enclose a [X]))
  | Ln a => differentiable a X && is_positive (enclose a [X])
  | Call f a => differentiable a X && differentiable f (enclose a [X])
  | Min a b => one_case a b X (differentiable a) (differentiable b)
  | Max a b => one_case a b X (differentiable b) (differentiable a)
  | Abs a => one_case a (Whole 0) X (differentiable a) (differentiable a)
  | If a b p q => one_case a b X (differentiable p) (differentiable q)
  end.

Lemma power_step x p : power x p = power x (p - 1) * x.
Proof.
  unfold power. destruct Rlt_dec; [| ring]. rewrite <- (Rpower_1 x) at 3 by easy. rewrite <- Rpower_plus. f_equal. ring.
Qed.

(** At 0 the difference quotient is the power p - 1, which is continuous. *)
Lemma power_slope p x : 1 < p \/ 0 < x -> is_derive (fun z => power z p) x (p * power x (p - 1)).
Proof.
  intros valid. destruct (Rtotal_order 0 x) as [above | [<- | below]].
  - replace (p * _) with (p * power x p * / x) by (rewrite (power_step x p); field; lra). now apply power_derivative.
  - assert (vanishes : forall exponent, power 0 exponent = 0) by (intros; unfold power; destruct Rlt_dec; lra).
    apply is_derive_Reals. intros eps small.
    destruct (proj1 (tends_iff (F := locally 0) _ _) (power_continuous (p - 1) 0 ltac:(lra)) eps small) as [delta near].
    exists delta. intros h nonzero close. rewrite Rplus_0_l, (power_step h), !vanishes in *.
    replace (_ / h - _) with (power h (p - 1) - 0) by now field.
    apply near. change (Rabs (h - 0) < delta). now rewrite Rminus_0_r.
  - apply (is_derive_ext_loc (fun _ => 0)).
    + apply (filter_imp (fun z => z < 0)); [| now apply open_lt].
      intros z ?. unfold power. destruct Rlt_dec; [exfalso; lra | easy].
    + unfold power. destruct Rlt_dec; [lra |]. auto_derive; [easy | ring].
Qed.

Lemma tanh_slope x : is_derive tanh x ((1 - tanh x) * (1 + tanh x)).
Proof.
  eapply is_derive_ext; [intros; symmetry; apply tanh_by_exp |]. rewrite tanh_by_exp. pose proof (exp_pos (2 * x)).
  auto_derive; [| field]; lra.
Qed.

(** A function g that is p where a < b and q where b < a has the slope of the case that applies. *)
Lemma one_case_slope a b X first second (g p q : R -> R) (x p' q' : R) :
  x ∈ X -> one_case a b X first second = true ->
  (first X = true -> is_derive p x p') -> (second X = true -> is_derive q x q') ->
  (forall z, meaning a [z] < meaning b [z] -> p z = g z) -> (forall z, meaning b [z] < meaning a [z] -> q z = g z) ->
  is_derive g x (if Rlt_dec (meaning a [x]) (meaning b [x]) then p' else q').
Proof.
  unfold one_case. intros member passes slope_p slope_q is_p is_q.
  destruct (is_positive (enclose (b - a) _)) eqn:order; [| clear order; destruct is_positive eqn:order; [| easy]];
    apply (positive_sound _ _ (in_enclose_one _ _ _ member)) in order; simpl in order;
    apply andb_prop in passes as [continuous%(unbroken_continuous _ _ _ member) passes]; destruct Rlt_dec; try lra.
  - apply (is_derive_ext_loc p); [| auto]. generalize (tends_above (F := locally x) _ _ 0 continuous order).
    apply filter_imp. simpl. intros. apply is_p. lra.
  - apply (is_derive_ext_loc q); [| auto]. generalize (tends_below (F := locally x) _ _ 0 continuous ltac:(simpl; lra)).
    apply filter_imp. simpl. intros. apply is_q. lra.
Qed.

Lemma chain_rule (h g : R -> R) (x h' g' slope : R) :
  is_derive g x g' -> is_derive h (g x) h' -> slope = h' * g' -> is_derive (fun z => h (g z)) x slope.
Proof. intros inner outer ->. rewrite Rmult_comm. exact (is_derive_comp h g x _ _ outer inner). Qed.

Lemma derived_sound e : forall X x,
  x ∈ X -> differentiable e X = true -> is_derive (fun z : R => meaning e [z]) x (meaning (derived e) [x]).
Proof.
  induction e; intros X x member; pose proof (fun e => in_enclose_one e X x member) as encloses;
    cbn [differentiable derived]; intros passes; tests; autorewrite with folding; cbn [meaning value];
    try apply @is_derive_const.
  - destruct index as [| [|]]; simpl; now auto_derive.
  - apply @is_derive_opp; eauto.
  - apply @is_derive_plus; eauto.
  - apply @is_derive_minus; eauto.
  - apply (Derive.is_derive_mult (fun z => meaning e1 [z]) (fun z => meaning e2 [z])); eauto.
  - assert (meaning e2 [x] <> 0) by eauto using nonzero_sound.
    evar_last; [apply (is_derive_div (fun z => meaning e1 [z]) (fun z => meaning e2 [z])); eauto | now field].
  - evar_last; [apply (is_derive_pow (fun z => meaning e [z])); eauto |].
    destruct n; autorewrite with folding; cbn [meaning value pred]; rewrite INR_IZR_INZ; simpl; ring.
  - eapply (chain_rule (fun z => power z (value p))); [eauto | apply power_slope |].
    + destruct (orb_prop _ _ H0); [left; now comparisons | eauto using positive_sound].
    + rewrite Q2R_reduced. now autorewrite with reals.
  - eapply (chain_rule exp); [eauto | apply is_derive_exp | easy].
  - eapply (chain_rule ln); [eauto | apply is_derive_ln; eauto using positive_sound | apply Rmult_comm].
  - eapply (chain_rule sin); [eauto | apply is_derive_sin | easy].
  - eapply (chain_rule cos); [eauto | apply is_derive_cos | ring].
  - eapply (chain_rule tanh); [eauto | apply tanh_slope | easy].
  - eapply (chain_rule (fun z => meaning e1 [z]) (fun z => meaning e2 [z])); eauto.
  - eapply (one_case_slope _ _ _ _ _ _ _ _ _ _ _ member passes); eauto; intros; cbv beta; unfold Rmin; destruct Rle_dec; lra.
  - eapply (one_case_slope _ _ _ _ _ _ _ _ _ _ _ member passes); eauto; intros; cbv beta; unfold Rmax; destruct Rle_dec; lra.
  - rewrite negated_meaning.
    apply (one_case_slope _ _ _ _ _ _ (fun z => - meaning e [z]) (fun z => meaning e [z]) _ _ _ member passes);
      [intros; apply @is_derive_opp; eauto | eauto | simpl; intros; abs_bounds..].
  - eapply (one_case_slope _ _ _ _ _ _ _ _ _ _ _ member passes); eauto; intros; cbv beta; destruct Rlt_dec; lra.
Qed.
