(** * Operations on formulas that leave out a term 0 and a factor 1

    They keep higher derivatives short. *)

From VslVerified Require Export Certificates.Expressions.

Definition is_number (q : Q) (e : expression) : bool := match e with Num n => Qeq_bool (fraction n) q | _ => false end.

Definition negated (a : expression) : expression := if is_number 0 a then a else - a.
Definition added (a b : expression) : expression := if is_number 0 a then b else if is_number 0 b then a else a + b.
Definition subtracted (a b : expression) : expression := if is_number 0 b then a else if is_number 0 a then - b else a - b.
Definition divided (a b : expression) : expression := if is_number 0 a then a else a / b.
Definition raised (a : expression) (n : nat) : expression := match n with O => Whole 1 | 1%nat => a | _ => a ^ n end.
Definition called (f a : expression) : expression := match f with Num _ => f | _ => Call f a end.

Definition multiplied (a b : expression) : expression :=
  if is_number 0 a || is_number 1 b then a else if is_number 0 b || is_number 1 a then b else a * b.

Section Folding.
Variables (a b : expression) (inputs : list R).

Let number_spec z e : BoolSpec (meaning e inputs = IZR z) True (is_number (z # 1) e).
Proof. destruct is_number eqn:same; constructor; [| easy]. destruct e; try easy. simpl in *. now comparisons. Qed.

Ltac by_cases := repeat match goal with |- context [is_number (?z # 1) ?e] => destruct (number_spec z e) as [?same |] end; simpl.

Lemma negated_meaning : meaning (negated a) inputs = - meaning a inputs.
Proof. unfold negated. by_cases; lra. Qed.

Lemma added_meaning : meaning (added a b) inputs = meaning a inputs + meaning b inputs.
Proof. unfold added. by_cases; lra. Qed.

Lemma subtracted_meaning : meaning (subtracted a b) inputs = meaning a inputs - meaning b inputs.
Proof. unfold subtracted. by_cases; lra. Qed.

Lemma multiplied_meaning : meaning (multiplied a b) inputs = meaning a inputs * meaning b inputs.
Proof. unfold multiplied. by_cases; nra. Qed.

Lemma divided_meaning : meaning (divided a b) inputs = meaning a inputs / meaning b inputs.
Proof. unfold divided. by_cases; [rewrite same |]; lra. Qed.

Lemma raised_meaning n : meaning (raised a n) inputs = meaning a inputs ^ n.
Proof. destruct n as [| [| n]]; simpl; ring. Qed.

Lemma called_meaning : meaning (called a b) inputs = meaning a [meaning b inputs].
Proof. now destruct a. Qed.
End Folding.

#[global] Hint Rewrite negated_meaning added_meaning subtracted_meaning multiplied_meaning divided_meaning raised_meaning
  called_meaning : folding.
