(** * The derivatives of exp, sin, cos, the reciprocal, ln and real powers *)

From VslVerified Require Export Certificates.Series.

Definition exponential : function :=
  {| image := box_exp; smooth := fun _ => true; derivatives := fun X => let E := box_exp X in fun _ => E |}.

Lemma exponential_describes : describes exponential exp.
Proof.
  split; [exact in_exp |]. exists (fun _ => exp). split; [easy |]. intros x X k member _.
  split; [apply is_derive_exp | exact (in_exp x X member)].
Qed.

(** The k-th derivative of a function g with g'' = - g, from the values of g and g'. *)
Fixpoint turn {T} (neg : T -> T) (k : nat) (a b : T) : T := match k with O => a | S k => turn neg k b (neg a) end.

Definition wave (G G' : box -> box) : function :=
  {| image := G; smooth := fun _ => true;
     derivatives := fun X => let a := G X in let b := G' X in fun k => turn box_neg k a b |}.

Lemma wave_describes G G' (g g' : R -> R) :
  (forall x, is_derive g x (g' x) /\ is_derive g' x (- g x)) ->
  (forall x X, x ∈ X -> g x ∈ G X /\ g' x ∈ G' X) -> describes (wave G G') g.
Proof.
  intros slopes encloses. split; [apply encloses |]. exists (fun k x => turn Ropp k (g x) (g' x)). split; [easy |].
  intros x X k member _. split.
  - clear encloses. revert g g' slopes. induction k as [| k IH]; intros g g' slopes; [apply slopes |].
    apply (IH g' (fun x => - g x)). intros z. split; [| apply @is_derive_opp]; apply slopes.
  - simpl. destruct (encloses x X member) as [first second]. revert first second.
    generalize (g x) (g' x) (G X) (G' X). induction k; simpl; auto using in_neg.
Qed.

Definition sine : function := wave box_sin box_cos.
Definition cosine : function := wave box_cos (fun X => - box_sin X)%box.

Lemma sine_describes : describes sine sin.
Proof. apply wave_describes with cos; intros; split; try boxes; auto_derive; easy || ring. Qed.

Lemma cosine_describes : describes cosine cos.
Proof. apply wave_describes with (fun x => - sin x); intros; split; try boxes; auto_derive; easy || ring. Qed.

(** The k-th derivative of a function g with g' = p g / x, from the values of g and 1 / x. *)
Fixpoint falling (k : nat) (p g inverse : R) : R :=
  match k with O => g | S k => falling k (p - 1) (p * g * inverse) inverse end.

Fixpoint falling_box (k : nat) (P G inverse : box) : box :=
  match k with O => G | S k => falling_box k (P - box_one) (P * G * inverse) inverse end.

Lemma in_falling k inverse Inverse :
  inverse ∈ Inverse -> forall p g P G, p ∈ P -> g ∈ G -> falling k p g inverse ∈ falling_box k P G Inverse.
Proof. intros given. induction k as [| k IH]; intros; [easy |]. apply IH; boxes. Qed.

Lemma falling_derivative k x : x <> 0 -> forall p (g : R -> R),
  is_derive g x (p * g x * / x) -> is_derive (fun z => falling k p (g z) (/ z)) x (falling (S k) p (g x) (/ x)).
Proof.
  intros nonzero. induction k as [| k IH]; intros p g slope; [exact slope |].
  apply (IH (p - 1) (fun z => p * g z * / z)). auto_derive; [repeat split; [eexists; eassumption | easy] |].
  rewrite (is_derive_unique (fun z : R => g z) _ _ slope). now field.
Qed.

Definition is_nonzero (X : box) : bool := is_positive X || is_positive (- X).

Lemma nonzero_sound x X : x ∈ X -> is_nonzero X = true -> x <> 0.
Proof.
  intros member [sign | sign]%orb_prop; eapply positive_sound in sign; [| eassumption | | apply in_neg, member]; lra.
Qed.

Definition reciprocal : function :=
  {| image := box_inv; smooth := is_nonzero;
     derivatives := fun X => let G := (/ X)%box in fun k => falling_box k (- box_one) G G |}.

Lemma reciprocal_family x X k : x ∈ X -> x <> 0 ->
  is_derive (fun z => falling k (- (1)) (/ z) (/ z)) x (falling (S k) (- (1)) (/ x) (/ x)) /\
  falling k (- (1)) (/ x) (/ x) ∈ derivatives reciprocal X k.
Proof.
  intros member nonzero. split; [| simpl; apply in_falling; boxes].
  apply (falling_derivative k x nonzero _ Rinv). auto_derive; [easy | now field].
Qed.

Lemma reciprocal_describes : describes reciprocal Rinv.
Proof.
  split; [exact in_inv |]. exists (fun k x => falling k (- (1)) (/ x) (/ x)). split; [easy |].
  intros. apply reciprocal_family; eauto using nonzero_sound.
Qed.

Definition logarithm : function :=
  {| image := box_ln; smooth := is_positive;
     derivatives := fun X k => match k with O => box_ln X | S k => derivatives reciprocal X k end |}.

Lemma logarithm_describes : describes logarithm ln.
Proof.
  split; [exact in_ln |]. exists (fun k x => match k with O => ln x | S k => falling k (- (1)) (/ x) (/ x) end).
  split; [easy |]. intros x X k member sign. apply (positive_sound x X member) in sign.
  destruct k; [| apply reciprocal_family; [easy | lra]]. split; [now apply is_derive_ln | simpl; now apply in_ln].
Qed.

(** Where the base may be zero, the power lies between zero and that of a base above them all. *)
Definition box_power (P X : box) : box :=
  if is_positive X then box_exp (P * box_ln X)%box else
  let top := point (PrimFloat.next_up (PrimFloat.mul PrimFloat.two (PrimFloat.next_up (size X)))) in
  if is_positive P && is_nonnegative (top - X) then hull box_zero (box_exp (P * box_ln top)%box) else anything.

Lemma in_power p P x X : p ∈ P -> x ∈ X -> power x p ∈ box_power P X.
Proof.
  intros exponent member. unfold box_power, power. destruct (is_positive X) eqn:sign.
  - apply (positive_sound x X member) in sign. destruct Rlt_dec; [unfold Rpower; boxes | easy].
  - set (top := PrimFloat.next_up _). destruct (_ && _) eqn:bounded; [tests | apply in_anything].
    assert (0 < p) by (eapply positive_sound; eauto).
    assert (0 <= real_of top - x) by (eapply nonnegative_sound; [| eassumption]; boxes).
    apply (in_hull 0 (Rpower (real_of top) p)); [apply in_zero | unfold Rpower; boxes | left].
    destruct Rlt_dec; split; try lra; try (left; apply exp_pos). apply Rle_Rpower_l; lra.
Qed.

Definition real_power (P : box) : function :=
  {| image := box_power P; smooth := is_positive;
     derivatives := fun X => let G := box_power P X in let inverse := (/ X)%box in fun k => falling_box k P G inverse |}.

Lemma power_derivative p x : 0 < x -> is_derive (fun z => power z p) x (p * power x p * / x).
Proof.
  intros sign. apply (is_derive_ext_loc (fun z => exp (p * ln z))).
  - apply (filter_imp (fun z => 0 < z)); [| now apply open_gt]. intros z ?. unfold power. now destruct Rlt_dec.
  - unfold power, Rpower. destruct Rlt_dec; [| easy]. auto_derive; [easy | ring].
Qed.

Lemma real_power_describes p P : p ∈ P -> describes (real_power P) (fun x => power x p).
Proof.
  intros exponent. split; [intros; simpl; now apply in_power |]. exists (fun k x => falling k p (power x p) (/ x)).
  split; [easy |]. intros x X k member sign. apply (positive_sound x X member) in sign. split.
  - apply (falling_derivative k x ltac:(lra) p (fun z => power z p)). now apply power_derivative.
  - simpl. apply in_falling; auto using in_inv, in_power.
Qed.

Lemma power_continuous p x : 0 < x \/ 0 < p -> continuous (fun z => power z p) x.
Proof.
  intros sign. destruct (Rlt_dec 0 x) as [above | below].
  { apply @ex_derive_continuous. eexists. now apply power_derivative. }
  assert (0 < p) by tauto. apply tends_iff. intros eps small.
  apply (filter_imp (fun z => z < Rpower eps (/ p))); [| apply open_lt; pose proof (exp_pos (/ p * ln eps)); unfold Rpower; lra].
  intros z near. unfold power. destruct (Rlt_dec 0 x), (Rlt_dec 0 z); try easy; rewrite Rminus_0_r; [| now rewrite Rabs_R0].
  rewrite Rabs_pos_eq by (left; apply exp_pos).
  rewrite <- (Rpower_1 eps), <- (Rinv_l p), <- Rpower_mult by lra. now apply Rlt_Rpower_l.
Qed.
