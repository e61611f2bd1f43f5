(** * Showing that a formula stays between two levels, which it may touch *)

From VslVerified Require Export Certificates.Continuity.
From VslVerified Require Import Certificates.ExactRanges Certificates.Cuts.

(** Boxes are tried first, since they are far quicker than fractions. *)
Fixpoint nonnegative_between (depth : nat) (e : expression) (a b : Q) : bool :=
  if by_halving (fun X => is_nonnegative (enclose e [X])) 8 (box_between a b) then true else
  if never_below (signs_on e a b) then true else
  match depth with
  | O => false
  | S depth =>
    let cut := cut_between depth a b in
    if negb (never_below (signs_at e cut)) then false else
    if nonnegative_between depth e a cut then nonnegative_between depth e cut b else false
  end.

Lemma nonnegative_between_sound e x depth :
  forall a b, nonnegative_between depth e a b = true -> Q2R a <= x <= Q2R b -> 0 <= meaning e [x].
Proof.
  induction depth as [| depth IH]; intros a b passes between; cbn [nonnegative_between] in passes.
  all: destruct by_halving eqn:by_boxes;
    [destruct (by_halving_sound _ _ _ _ by_boxes (in_box_between _ _ _ between)) as (X & ? & ?);
       eauto using nonnegative_sound, in_enclose_one |].
  all: destruct never_below eqn:by_fractions; [now apply (has_signs_on e a b x) |].
  { easy. }
  destruct negb; [easy |]. apply andb_prop in passes as [before after].
  destruct (Rle_dec x (Q2R (cut_between depth a b))); [apply (IH _ _ before) | apply (IH _ _ after)]; lra.
Qed.

(** Whether a formula is continuous from [a] to [b], with values from [low] to [high]. *)
Definition stays_within (low high : Q) (e : expression) (a b : Q) : bool :=
  if everywhere (unbroken e) (box_between a b)
  then nonnegative_between cut_depth (e - Decimal low) a b && nonnegative_between cut_depth (Decimal high - e) a b
  else false.

Lemma stays_within_sound low high e a b :
  stays_within low high e a b = true ->
  continuous_on (segment (Q2R a) (Q2R b)) (fun x => meaning e [x]) /\
  forall x, Q2R a <= x <= Q2R b -> Q2R low <= meaning e [x] <= Q2R high.
Proof.
  intros [continuous [above below]%andb_prop]%andb_prop. split.
  - apply continuous_on_forall. intros x between.
    destruct (everywhere_sound _ x _ continuous (in_box_between _ _ _ between)) as (X & ? & ?). eauto using unbroken_continuous.
  - intros x between. apply (nonnegative_between_sound _ x) in above, below; try easy. simpl in above, below. lra.
Qed.

#[global] Opaque stays_within.
