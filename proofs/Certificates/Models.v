(** * Taylor models

    An arithmetic is a kind of enclosure with sums and products. Boxes are one. Polynomials in a
    variable v with coefficients in an arithmetic are another: such a polynomial holds x when x is
    its value at v for some coefficients that its own coefficients hold. The choice may depend on v,
    so a remainder is just a wide coefficient. Applying this twice gives models in two variables. *)

From VslVerified Require Export Certificates.Boxes.

(** The first argument of [times] is the order at which a product is cut off. Series are expanded
    about [centre], which may be any number. *)
Record arithmetic := {
  model : Type;
  lift : box -> model;
  add : model -> model -> model;
  scale : box -> model -> model;
  times : nat -> model -> model -> model;
  range : model -> box;
  centre : model -> float }.

Record sound (A : arithmetic) (holds : model A -> R -> Prop) : Prop := {
  holds_lift : forall X x, x ∈ X -> holds (lift A X) x;
  holds_add : forall a b x y, holds a x -> holds b y -> holds (add A a b) (x + y);
  holds_scale : forall X b x y, x ∈ X -> holds b y -> holds (scale A X b) (x * y);
  holds_times : forall order a b x y, holds a x -> holds b y -> holds (times A order a b) (x * y);
  holds_range : forall a x, holds a x -> x ∈ range A a }.

Definition plain : arithmetic :=
  {| model := box; lift := fun X => X; add := box_add; scale := box_mul; times := fun _ => box_mul;
     range := fun X => X; centre := middle |}.

Definition in_box (X : model plain) (x : R) : Prop := x ∈ X.

Lemma plain_sound : sound plain in_box.
Proof. unfold in_box. split; simpl; intros; boxes. Qed.

Section Polynomials.
Variables (A : arithmetic) (V : box).
Notation polynomial := (list (model A)).

(** All values for v in V, by Horner's rule. *)
Fixpoint span (p : polynomial) : model A :=
  match p with
  | [] => lift A box_zero
  | [a] => a
  | a :: p => add A a (scale A V (span p))
  end.

(** The terms past this degree go into the last coefficient. *)
Fixpoint cut (degree : nat) (p : polynomial) : polynomial :=
  match p, degree with
  | [], _ => []
  | _, O => [span p]
  | a :: p, S degree => a :: cut degree p
  end.

Fixpoint sum (p q : polynomial) : polynomial :=
  match p, q with
  | [], _ => q
  | _, [] => p
  | a :: p, b :: q => add A a b :: sum p q
  end.

(** Each further power of v matters less, so its coefficient is computed to half the order. *)
Fixpoint multiple (order : nat) (a : model A) (q : polynomial) : polynomial :=
  match q with [] => [] | b :: q => times A order a b :: multiple (Nat.div2 order) a q end.

Fixpoint product (degree order : nat) (p q : polynomial) : polynomial :=
  match p, cut degree q, degree with
  | [], _, _ | _, [], _ => []
  | _, q, O => [times A order (span p) (span q)]
  | a :: p, b :: q, S degree =>
    let half := Nat.div2 order in
    times A order a b :: sum (multiple half a q) (product degree half p (b :: q))
  end.

Definition polynomials (degree : nat -> nat) : arithmetic :=
  {| model := polynomial; lift := fun X => [lift A X]; add := sum; scale := fun X => map (scale A X);
     times := fun order => product (degree order) order; range := fun p => range A (span p);
     centre := fun p => match p with [] => PrimFloat.zero | a :: _ => centre A a end |}.

Context {holds : model A -> R -> Prop}.
Variable v : R.

Fixpoint takes (p : polynomial) (x : R) : Prop :=
  match p with
  | [] => x = 0
  | a :: p => exists y z, holds a y /\ takes p z /\ x = y + v * z
  end.

Lemma takes_cons a p y z x : holds a y -> takes p z -> x = y + v * z -> takes (a :: p) x.
Proof. simpl. eauto. Qed.

Lemma takes_single a x : holds a x -> takes [a] x.
Proof. intros. apply takes_cons with x 0; [easy.. | ring]. Qed.

Hypothesis base : sound A holds.

Lemma takes_sum p : forall q x y, takes p x -> takes q y -> takes (sum p q) (x + y).
Proof.
  induction p as [| a p IH]; [intros q x y ->; now rewrite Rplus_0_l |].
  intros [| b q] x y first; [intros ->; now rewrite Rplus_0_r |].
  destruct first as (x0 & x1 & ? & ? & ->). intros (y0 & y1 & ? & ? & ->).
  eapply takes_cons; [apply base | apply IH |]; eauto. ring.
Qed.

Lemma takes_multiple a x q : holds a x -> forall order y, takes q y -> takes (multiple order a q) (x * y).
Proof.
  intros factor. induction q as [| b q IH]; intros order y; [intros ->; simpl; ring |].
  intros (y0 & y1 & ? & ? & ->). eapply takes_cons; [apply base | apply IH |]; eauto. ring.
Qed.

Hypothesis variable : v ∈ V.

Lemma holds_span p : forall x, takes p x -> holds (span p) x.
Proof.
  induction p as [| a p IH]; [intros x ->; apply base, in_zero |]. intros x (y & z & ? & rest & ->).
  destruct p; [simpl in *; now rewrite rest, Rmult_0_r, Rplus_0_r |].
  apply (holds_add _ _ base); [easy |]. apply (holds_scale _ _ base); auto.
Qed.

Lemma takes_cut degree : forall p x, takes p x -> takes (cut degree p) x.
Proof.
  induction degree as [| degree IH]; intros [| a p] x whole; try easy.
  - now apply takes_single, holds_span.
  - destruct whole as (y & z & ? & ? & ->). eapply takes_cons; eauto.
Qed.

Lemma takes_product degree : forall order p q x y,
  takes p x -> takes q y -> takes (product degree order p q) (x * y).
Proof.
  induction degree as [| degree IH]; intros order [| a p] q x y first second;
    try (simpl in *; rewrite first; ring); cbn [product];
    match goal with |- context [cut ?n q] => apply (takes_cut n) in second; destruct (cut n q) as [| b q'] end;
    try (simpl in *; rewrite second; ring).
  - apply takes_single, base; now apply holds_span.
  - destruct first as (x0 & x1 & ? & ? & ->). pose proof second as (y0 & y1 & ? & ? & split).
    eapply takes_cons; [apply base | apply takes_sum; [apply takes_multiple | apply IH] |]; eauto.
    rewrite split. ring.
Qed.

Lemma polynomials_sound degree : sound (polynomials degree) takes.
Proof.
  split; cbn [polynomials lift add scale times range model].
  - intros. now apply takes_single, base.
  - intros. now apply takes_sum.
  - intros X p x y factor. revert y. induction p as [| b p IH]; intros y; [intros ->; simpl; ring |].
    intros (y0 & y1 & ? & ? & ->). eapply takes_cons; [apply (holds_scale _ _ base) | apply IH |]; eauto. ring.
  - intros. now apply takes_product.
  - intros. now apply base, holds_span.
Qed.

End Polynomials.

(** Models in one variable, whose degree is the order. *)
Definition curves (V : box) : arithmetic := polynomials plain V (fun order => order).
Notation curve_takes := (@takes plain in_box).

Lemma curves_sound V v : v ∈ V -> sound (curves V) (curve_takes v).
Proof. intros. now apply polynomials_sound; [apply plain_sound |]. Qed.

Lemma in_span V v p x : v ∈ V -> curve_takes v p x -> x ∈ span plain V p.
Proof. intros member. apply (curves_sound V v member). Qed.

(** A polynomial with box coefficients, at an argument in any arithmetic. *)
Fixpoint horner (A : arithmetic) (order : nat) (argument : model A) (p : list box) : model A :=
  match p with
  | [] => lift A box_zero
  | [a] => lift A a
  | a :: p => add A (lift A a) (times A order argument (horner A order argument p))
  end.

Lemma holds_horner {A holds} order argument v p :
  sound A holds -> holds argument v -> forall x, curve_takes v p x -> holds (horner A order argument p) x.
Proof.
  intros base given. induction p as [| a p IH]; [intros x ->; apply base, in_zero |].
  intros x (y & z & ? & rest & ->). destruct p.
  - simpl in *. rewrite rest, Rmult_0_r, Rplus_0_r. now apply base.
  - apply (holds_add _ _ base); [now apply base |]. apply (holds_times _ _ base); auto.
Qed.
