(** * Formulas as data: their meaning, their enclosures and their continuity *)

From VslVerified Require Export Certificates.Functions.

(** [Call f a] is the formula [f] in one variable, at [a]. *)
Inductive expression :=
| Input (index : nat) | Num (n : numeral) | Pi
| Neg (a : expression) | Add (a b : expression) | Sub (a b : expression)
| Mul (a b : expression) | Div (a b : expression)
| Pow (a : expression) (n : nat) | Power (a : expression) (p : numeral)
| Exp (a : expression) | Ln (a : expression) | Sin (a : expression) | Cos (a : expression) | Tanh (a : expression)
| Call (f a : expression).

Coercion Num : numeral >-> expression.
Declare Scope expression_scope.
Delimit Scope expression_scope with expression.
Bind Scope expression_scope with expression.
Notation "- a" := (Neg a) : expression_scope.
Infix "+" := Add : expression_scope.
Infix "-" := Sub : expression_scope.
Infix "*" := Mul : expression_scope.
Infix "/" := Div : expression_scope.
Infix "^" := Pow : expression_scope.
Arguments Neg a%expression.
Arguments Exp a%expression.
Arguments Call (f a)%expression.

Fixpoint meaning (e : expression) (inputs : list R) : R :=
  match e with
  | Input index => nth index inputs 0
  | Num n => value n
  | Pi => PI
  | Neg a => - meaning a inputs
  | Add a b => meaning a inputs + meaning b inputs
  | Sub a b => meaning a inputs - meaning b inputs
  | Mul a b => meaning a inputs * meaning b inputs
  | Div a b => meaning a inputs / meaning b inputs
  | Pow a n => meaning a inputs ^ n
  | Power a p => power (meaning a inputs) (value p)
  | Exp a => exp (meaning a inputs)
  | Ln a => ln (meaning a inputs)
  | Sin a => sin (meaning a inputs)
  | Cos a => cos (meaning a inputs)
  | Tanh a => tanh (meaning a inputs)
  | Call f a => meaning f [meaning a inputs]
  end.

Lemma tanh_by_exp x : tanh x = 1 + -2 * / (1 + exp (2 * x)).
Proof.
  unfold tanh, sinh, cosh. replace (2 * x) with (x + x) by ring. rewrite exp_plus, exp_Ropp.
  pose proof (exp_pos x). field. nra.
Qed.

Section Evaluate.
Variables (A : arithmetic) (order : nat).

Fixpoint raise (a : model A) (n : nat) : model A :=
  match n with O => lift A box_one | 1%nat => a | S n => times A order a (raise a n) end.

Definition minus_one : box := - box_one.

Fixpoint evaluate (e : expression) (inputs : list (model A)) : model A :=
  match e with
  | Input index => nth index inputs (lift A box_zero)
  | Num n => lift A (box_of n)
  | Pi => lift A box_pi
  | Neg a => scale A minus_one (evaluate a inputs)
  | Add a b => add A (evaluate a inputs) (evaluate b inputs)
  | Sub a b => add A (evaluate a inputs) (scale A minus_one (evaluate b inputs))
  | Mul a b => times A order (evaluate a inputs) (evaluate b inputs)
  | Div a b => times A order (evaluate a inputs) (compose A order reciprocal (evaluate b inputs))
  | Pow a n => raise (evaluate a inputs) n
  | Power a p => compose A order (real_power (box_of p)) (evaluate a inputs)
  | Exp a => compose A order exponential (evaluate a inputs)
  | Ln a => compose A order logarithm (evaluate a inputs)
  | Sin a => compose A order sine (evaluate a inputs)
  | Cos a => compose A order cosine (evaluate a inputs)
  | Tanh a =>
    let one := lift A box_one in
    let growth := compose A order exponential (scale A (box_Z 2) (evaluate a inputs)) in
    add A one (scale A (box_Z (-2)) (compose A order reciprocal (add A one growth)))
  | Call f a => evaluate f [evaluate a inputs]
  end.

Context {holds : model A -> R -> Prop}.
Hypothesis base : sound A holds.

Lemma holds_evaluate e : forall models inputs,
  Forall2 holds models inputs -> holds (evaluate e models) (meaning e inputs).
Proof.
  pose proof base as [constants sums scales products _].
  assert (negation : forall a x, holds a x -> holds (scale A minus_one a) (- x)).
  { intros a x ?. replace (- x) with (- (1) * x) by ring. apply scales; [apply in_neg, in_one | easy]. }
  pose proof (fun G g a x => holds_compose order G g a x base) as composition.
  induction e; intros models inputs given; cbn [evaluate meaning]; rewrite ?tanh_by_exp; unfold Rminus, Rdiv;
    auto 9 using in_numeral, in_pi, in_one, in_Z, exponential_describes, reciprocal_describes,
      logarithm_describes, sine_describes, cosine_describes.
  - revert index. induction given; intros [| index]; simpl; auto using in_zero.
  - specialize (IHe _ _ given). induction n as [| [| n] IH]; [apply constants, in_one | now rewrite pow_1 |].
    now apply products.
  - apply (composition _ (fun x => power x (value p))); auto using real_power_describes, in_numeral.
Qed.

End Evaluate.

Definition enclose : expression -> list box -> box := evaluate plain 0.

Lemma in_enclose e boxes inputs : Forall2 in_box boxes inputs -> meaning e inputs ∈ enclose e boxes.
Proof. apply (holds_evaluate plain 0 plain_sound). Qed.

Lemma in_enclose_one e X x : x ∈ X -> meaning e [x] ∈ enclose e [X].
Proof. intros. apply in_enclose. now repeat constructor. Qed.

#[global] Opaque enclose.

(** Whether no divisor vanishes on the box, and no logarithm or power is at a break. *)
Fixpoint unbroken (e : expression) (X : box) : bool :=
  match e with
  | Input _ | Num _ | Pi => true
  | Neg a | Pow a _ | Exp a | Sin a | Cos a | Tanh a => unbroken a X
  | Add a b | Sub a b | Mul a b => unbroken a X && unbroken b X
  | Div a b => unbroken a X && unbroken b X && is_nonzero (enclose b [X])
  | Power a p => unbroken a X && (is_positive (enclose a [X]) || is_positive (box_of p))
  | Ln a => unbroken a X && is_positive (enclose a [X])
  | Call _ _ => false
  end.

Lemma unbroken_continuous e X x : x ∈ X -> unbroken e X = true -> continuous (fun z => meaning e [z]) x.
Proof.
  intros member. pose proof (fun e => in_enclose_one e X x member) as encloses.
  assert (smoothly : forall g h : R -> R, continuous g x -> ex_derive h (g x) -> continuous (fun z => h (g z)) x).
  { intros g h ? ?. apply continuous_comp; [easy | now apply @ex_derive_continuous]. }
  induction e; cbn [unbroken meaning]; intros passes; tests; try easy; try apply continuous_const.
  - destruct index as [| [|]]; [apply continuous_id | apply continuous_const..].
  - apply (smoothly _ Ropp); [auto | now auto_derive].
  - apply @continuous_plus; auto.
  - apply @continuous_minus; auto.
  - apply @continuous_mult; auto.
  - apply (@continuous_mult _ R_AbsRing); [auto |]. apply (smoothly _ Rinv); [auto | auto_derive].
    eauto using nonzero_sound.
  - apply (smoothly _ (fun z => z ^ n)); [auto | now auto_derive].
  - apply (continuous_comp _ (fun z => power z (value p))); [auto | apply power_continuous].
    destruct (orb_prop _ _ H0); [left | right]; eauto using positive_sound, in_numeral.
  - apply (smoothly _ exp); [auto | now auto_derive].
  - apply (smoothly _ ln); [auto | auto_derive]. eauto using positive_sound.
  - apply (smoothly _ sin); [auto | now auto_derive].
  - apply (smoothly _ cos); [auto | now auto_derive].
  - apply (smoothly _ tanh); [auto |]. eapply ex_derive_ext; [intros; symmetry; apply tanh_by_exp |].
    auto_derive. apply Rgt_not_eq, Rplus_lt_0_compat, exp_pos. lra.
Qed.

(** A formula that is continuous between two fractions, with values that pass a test. *)
Definition all_values (test : box -> bool) (e : expression) (a b : Q) : bool :=
  everywhere (fun X => if test (enclose e [X]) then unbroken e X else false) (hull (box_Q a) (box_Q b)).

Lemma all_values_sound test e a b :
  all_values test e a b = true ->
  continuous_on (segment (Q2R a) (Q2R b)) (fun x => meaning e [x]) /\
  forall x, Q2R a <= x <= Q2R b -> exists Y, meaning e [x] ∈ Y /\ test Y = true.
Proof.
  intros passes.
  split; [apply continuous_on_forall |]; intros x between;
    destruct (everywhere_sound _ x _ passes (in_hull _ _ _ _ (in_Q a) (in_Q b) x (or_introl between)))
      as (X & member & passed); destruct (test (enclose e [X])) eqn:tested; try easy;
    eauto using unbroken_continuous, in_enclose_one.
Qed.
