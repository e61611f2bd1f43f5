(** * Maxima and minima over a segment

    A continuous function attains its supremum, and the maximum moves no further than the function
    does. Hence the maximum of a continuous family is continuous in the parameter. *)

From VslVerified Require Export Analysis.Limits.

Lemma max_on_equal a b g h : (forall z, a <= z <= b -> g z = h z) -> max_on a b g = max_on a b h.
Proof.
  intros same. unfold max_on. f_equal. apply Lub_Rbar_eqset.
  split; intros (z & inside & ->); exists z; split; auto. symmetry. auto.
Qed.

Lemma min_on_equal a b g h : (forall z, a <= z <= b -> g z = h z) -> min_on a b g = min_on a b h.
Proof. intros same. unfold min_on. f_equal. apply max_on_equal. intros. f_equal. auto. Qed.

Lemma max_on_at a b g z :
  a <= z <= b -> (forall x, a <= x <= b -> g x <= g z) -> max_on a b g = g z.
Proof.
  intros inside greatest. unfold max_on. rewrite (is_lub_Rbar_unique _ (g z)); [easy | split].
  - intros v (x & ? & ->). now apply greatest.
  - intros bound upper. apply upper. now exists z.
Qed.

Lemma min_on_at a b g z :
  a <= z <= b -> (forall x, a <= x <= b -> g z <= g x) -> min_on a b g = g z.
Proof.
  intros inside least. unfold min_on. rewrite (max_on_at _ _ _ z); [ring | easy |].
  intros. now apply Ropp_le_contravar, least.
Qed.

Lemma max_on_attained a b (g : R -> R) :
  a <= b -> continuous_on (segment a b) g ->
  exists z, a <= z <= b /\ max_on a b g = g z /\ forall x, a <= x <= b -> g x <= g z.
Proof.
  intros ordered Cg.
  destruct (continuity_ab_maj _ a b ordered (fun x _ => clamp_continuous a b g ordered Cg x))
    as (z & clamped & inside).
  assert (greatest : forall x, a <= x <= b -> g x <= g z).
  { intros x on. specialize (clamped x on). now rewrite !clamp_id in clamped. }
  exists z. auto using max_on_at.
Qed.

Lemma min_on_attained a b (g : R -> R) :
  a <= b -> continuous_on (segment a b) g ->
  exists z, a <= z <= b /\ min_on a b g = g z /\ forall x, a <= x <= b -> g z <= g x.
Proof.
  intros ordered Cg. unfold min_on.
  destruct (max_on_attained a b (fun z => - g z) ordered (continuous_on_opp _ _ Cg))
    as (z & inside & -> & greatest).
  exists z. repeat split; try lra. intros x on. specialize (greatest x on). lra.
Qed.

Lemma max_on_upper a b (g : R -> R) x : continuous_on (segment a b) g -> a <= x <= b -> g x <= max_on a b g.
Proof. intros Cg on. destruct (max_on_attained a b g) as (z & _ & -> & ?); auto. lra. Qed.

Lemma min_on_lower a b (g : R -> R) x : continuous_on (segment a b) g -> a <= x <= b -> min_on a b g <= g x.
Proof. intros Cg on. destruct (min_on_attained a b g) as (z & _ & -> & ?); auto. lra. Qed.

Lemma max_on_least a b (g : R -> R) bound :
  a <= b -> continuous_on (segment a b) g -> (forall x, a <= x <= b -> g x <= bound) ->
  max_on a b g <= bound.
Proof. intros ordered Cg upper. destruct (max_on_attained a b g) as (z & ? & -> & _); auto. Qed.

Lemma min_on_greatest a b (g : R -> R) bound :
  a <= b -> continuous_on (segment a b) g -> (forall x, a <= x <= b -> bound <= g x) ->
  bound <= min_on a b g.
Proof. intros ordered Cg lower. destruct (min_on_attained a b g) as (z & ? & -> & _); auto. Qed.

Lemma max_on_scale a b (g : R -> R) c :
  a <= b -> continuous_on (segment a b) g -> 0 <= c -> max_on a b (fun z => c * g z) = c * max_on a b g.
Proof.
  intros ordered Cg sign. destruct (max_on_attained a b g) as (z & inside & -> & greatest); auto.
  apply (max_on_at a b (fun z => c * g z) z inside). intros. apply Rmult_le_compat_l; auto.
Qed.

Lemma max_on_close a b (g h : R -> R) d :
  a <= b -> continuous_on (segment a b) g -> continuous_on (segment a b) h ->
  (forall z, a <= z <= b -> Rabs (g z - h z) <= d) -> Rabs (max_on a b g - max_on a b h) <= d.
Proof.
  intros ordered Cg Ch close.
  destruct (max_on_attained a b g) as (u & on_u & -> & top_g); auto.
  destruct (max_on_attained a b h) as (v & on_v & -> & top_h); auto.
  generalize (close u on_u) (close v on_v) (top_g v on_v) (top_h u on_u). intros. abs_bounds.
Qed.

Lemma min_on_close a b (g h : R -> R) d :
  a <= b -> continuous_on (segment a b) g -> continuous_on (segment a b) h ->
  (forall z, a <= z <= b -> Rabs (g z - h z) <= d) -> Rabs (min_on a b g - min_on a b h) <= d.
Proof.
  intros ordered Cg Ch close. unfold min_on.
  enough (Rabs (max_on a b (fun z => - g z) - max_on a b (fun z => - h z)) <= d) by abs_bounds.
  apply max_on_close; [easy | continuity_rules.. |]. intros z on. specialize (close z on). abs_bounds.
Qed.

Lemma max_on_continuous A a b g :
  a <= b -> jointly_continuous A (segment a b) g -> continuous_on A (fun t => max_on a b (g t)).
Proof.
  intros ordered Cg. apply continuous_on_iff. intros t inside eps positive.
  destruct (uniform_along_segment A a b g t (eps / 2)) as (delta & ? & close); auto; [lra |].
  exists delta. split; [easy |]. intros s ? ?. apply Rle_lt_trans with (eps / 2); [| lra].
  apply max_on_close; eauto using continuous_section. intros. left. auto.
Qed.

Lemma min_on_continuous A a b g :
  a <= b -> jointly_continuous A (segment a b) g -> continuous_on A (fun t => min_on a b (g t)).
Proof.
  intros ordered Cg. apply continuous_on_opp, (max_on_continuous A a b (fun t z => - g t z) ordered).
  continuity_rules.
Qed.

(** A relation with exactly one value is a function: take the supremum of its values. *)
Definition the (P : R -> Prop) : R := real (Lub_Rbar P).

Lemma the_spec (P : R -> Prop) : (exists v, P v) -> (forall v w, P v -> P w -> v = w) -> P (the P).
Proof.
  intros [v holds] single. unfold the. rewrite (is_lub_Rbar_unique _ v); [easy | split].
  - intros w other. right. auto.
  - intros bound upper. auto.
Qed.
