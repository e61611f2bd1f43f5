(** * Formulas as data: their meaning and their enclosures *)

From VslVerified Require Export Certificates.Functions.

(** [Call f a] is the formula [f] in one variable, at [a]. [If a b p q] is [p] where a < b, and [q] elsewhere. *)
Inductive expression :=
| Input (index : nat) | Num (n : numeral) | Pi
| Neg (a : expression) | Add (a b : expression) | Sub (a b : expression)
| Mul (a b : expression) | Div (a b : expression)
| Pow (a : expression) (n : nat) | Power (a : expression) (p : numeral)
| Exp (a : expression) | Ln (a : expression) | Sin (a : expression) | Cos (a : expression) | Tanh (a : expression)
| Call (f a : expression)
| Min (a b : expression) | Max (a b : expression) | Abs (a : expression) | If (a b p q : expression).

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
  | Min a b => Rmin (meaning a inputs) (meaning b inputs)
  | Max a b => Rmax (meaning a inputs) (meaning b inputs)
  | Abs a => Rabs (meaning a inputs)
  | If a b p q => if Rlt_dec (meaning a inputs) (meaning b inputs) then meaning p inputs else meaning q inputs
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

Definition gap (a b : model A) : box := range A (add A b (scale A minus_one a)).

(** The operand that seems the smaller, less what the other may fall short of it. *)
Definition lesser (a b : model A) : model A :=
  let shortfall D := lift A (up_to box_zero (hull box_zero D)) in
  let D := gap a b in
  if is_nonnegative (point (middle D)) then add A a (shortfall D) else add A b (shortfall (- D)%box).

Definition greater (a b : model A) : model A := scale A minus_one (lesser (scale A minus_one a) (scale A minus_one b)).

Definition either (p q : model A) : model A := add A p (lift A (hull box_zero (gap p q))).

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
  | Min a b => lesser (evaluate a inputs) (evaluate b inputs)
  | Max a b => greater (evaluate a inputs) (evaluate b inputs)
  | Abs a => let operand := evaluate a inputs in greater operand (scale A minus_one operand)
  | If a b p q =>
    let D := gap (evaluate a inputs) (evaluate b inputs) in
    if is_positive D then evaluate p inputs
    else if is_nonnegative (- D) then evaluate q inputs
    else either (evaluate p inputs) (evaluate q inputs)
  end.

Context {holds : model A -> R -> Prop}.
Hypothesis base : sound A holds.

Let negation a x : holds a x -> holds (scale A minus_one a) (- x).
Proof. intros. replace (- x) with (- (1) * x) by ring. apply (holds_scale _ _ base); [apply in_neg, in_one | easy]. Qed.

Let in_gap a b x y : holds a x -> holds b y -> y - x ∈ gap a b.
Proof. intros. apply (holds_range _ _ base), (holds_add _ _ base); auto. Qed.

Let holds_shifted a x D z : holds a x -> z - x ∈ D -> holds (add A a (lift A D)) z.
Proof. intros. replace z with (x + (z - x)) by ring. now apply (holds_add _ _ base), (holds_lift _ _ base). Qed.

Let holds_lesser a b x y : holds a x -> holds b y -> holds (lesser a b) (Rmin x y).
Proof.
  intros first second. pose proof (in_gap _ _ _ _ first second) as member. unfold lesser.
  destruct is_nonnegative; [| apply in_neg in member]; (eapply holds_shifted; [eassumption |]);
    (apply (in_up_to _ 0); [apply (in_hull _ _ _ _ in_zero member) | apply in_zero |]); unfold Rmin; destruct Rle_dec; lra.
Qed.

Let holds_greater a b x y : holds a x -> holds b y -> holds (greater a b) (Rmax x y).
Proof.
  intros. replace (Rmax x y) with (- Rmin (- x) (- y)) by (unfold Rmin, Rmax; do 2 destruct Rle_dec; lra).
  apply negation; auto.
Qed.

Lemma holds_evaluate e : forall models inputs,
  Forall2 holds models inputs -> holds (evaluate e models) (meaning e inputs).
Proof.
  pose proof base as [constants sums scales products _].
  pose proof (fun G g a x => holds_compose order G g a x base) as composition.
  induction e; intros models inputs given; cbn [evaluate meaning]; rewrite ?tanh_by_exp; unfold Rminus, Rdiv;
    auto 9 using in_numeral, in_pi, in_one, in_Z, exponential_describes, reciprocal_describes,
      logarithm_describes, sine_describes, cosine_describes.
  - revert index. induction given; intros [| index]; simpl; auto using in_zero.
  - specialize (IHe _ _ given). induction n as [| [| n] IH]; [apply constants, in_one | now rewrite pow_1 |].
    now apply products.
  - apply (composition _ (fun x => power x (value p))); auto using real_power_describes, in_numeral.
  - replace (Rabs _) with (Rmax (meaning e inputs) (- meaning e inputs)) by (unfold Rmax; destruct Rle_dec; abs_bounds). auto.
  - pose proof (in_gap _ _ _ _ (IHe1 _ _ given) (IHe2 _ _ given)) as member.
    destruct is_positive eqn:less; [apply (positive_sound _ _ member) in less; destruct Rlt_dec; [auto | lra] |].
    destruct is_nonnegative eqn:more.
    + apply (nonnegative_sound _ _ (in_neg _ _ member)) in more. destruct Rlt_dec; [lra | auto].
    + apply (holds_shifted _ _ _ _ (IHe3 _ _ given)).
      apply (in_hull _ _ _ _ in_zero (in_gap _ _ _ _ (IHe3 _ _ given) (IHe4 _ _ given))). destruct Rlt_dec; lra.
Qed.

End Evaluate.

Definition enclose : expression -> list box -> box := evaluate plain 0.

Lemma in_enclose e boxes inputs : Forall2 in_box boxes inputs -> meaning e inputs ∈ enclose e boxes.
Proof. apply (holds_evaluate plain 0 plain_sound). Qed.

Lemma in_enclose_one e X x : x ∈ X -> meaning e [x] ∈ enclose e [X].
Proof. intros. apply in_enclose. now repeat constructor. Qed.

#[global] Opaque enclose.
