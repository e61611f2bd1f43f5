(** * The mean value theorem for formulas *)

From VslVerified Require Export Certificates.Derived Analysis.Derivatives.

Lemma mean_slope e K u v :
  differentiable e K = true -> u ∈ K -> v ∈ K ->
  exists z, z ∈ K /\ (z - u) * (z - v) <= 0 /\ meaning e [v] - meaning e [u] = meaning (derived e) [z] * (v - u).
Proof.
  intros smooth. assert (ordered : forall u v, u <= v -> u ∈ K -> v ∈ K ->
    exists z, z ∈ K /\ u <= z <= v /\ meaning e [v] - meaning e [u] = meaning (derived e) [z] * (v - u)).
  { intros a b ? first second.
    destruct (mean_value (segment a b) (fun z => meaning e [z]) (fun z => meaning (derived e) [z]) a b) as (z & ? & ?); auto.
    - intros z between. apply derivative_of_is_derive, (derived_sound e K); eauto using between_members.
    - exists z. eauto using between_members. }
  intros first second.
  destruct (Rle_dec u v); [destruct (ordered u v) as (z & ? & ? & ?) | destruct (ordered v u) as (z & ? & ? & ?)];
    try (easy || lra); exists z; (split; [easy | split; nra]).
Qed.

(** Every secant slope of a formula within a box. *)
Definition secants (e : expression) (K : box) : option box :=
  if differentiable e K then Some (enclose (derived e) [K]) else None.

Lemma secants_sound e K Slopes u v :
  secants e K = Some Slopes -> u ∈ K -> v ∈ K -> exists slope, slope ∈ Slopes /\ meaning e [v] - meaning e [u] = slope * (v - u).
Proof.
  unfold secants. destruct differentiable eqn:smooth; [intros [= <-] | easy]. intros first second.
  destruct (mean_slope e K u v) as (z & ? & _ & ?); eauto using in_enclose_one.
Qed.

Definition is_concave (e : expression) (K : box) : bool :=
  differentiable e K && differentiable (derived e) K && is_nonnegative (- enclose (derived (derived e)) [K]).

(** (44): a concave function lies below its tangents. *)
Lemma below_tangent e K u v :
  is_concave e K = true -> u ∈ K -> v ∈ K -> 0 <= meaning e [v] - meaning e [u] - meaning (derived e) [v] * (v - u).
Proof.
  intros [[once twice]%andb_prop bent]%andb_prop first second.
  destruct (mean_slope e K u v) as (z & member & between & ->); [easy.. |].
  destruct (mean_slope (derived e) K v z) as (z' & inner & _ & change); [easy.. |].
  apply (nonnegative_sound _ _ (in_neg _ _ (in_enclose_one _ _ _ inner))) in bent.
  rewrite <- Rmult_minus_distr_r, change. assert ((z - v) * (v - u) <= 0) by (destruct (Rlt_dec z v), (Rlt_dec v z); nra). nra.
Qed.

Lemma in_hull_ends u v U V : u ∈ U -> v ∈ V -> u ∈ hull U V /\ v ∈ hull U V.
Proof. intros first second. split; apply (in_hull _ _ _ _ first second); lra. Qed.
