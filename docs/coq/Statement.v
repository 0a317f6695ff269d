(* The theorem of docs/hardness.md, stated for the proof assistant Coq. This file is all that you
   need to read: it has definitions only. Reduction.v proves the last one, and `make proofs` has Coq
   check that, with no axiom.

   How to read it. `f x y` is f(x, y), and `x : T` says that x is of type T. Z is the integers and
   nat the natural numbers; `%nat` marks a formula about the latter, in which `S j` is j + 1.
   /\ is "and", \/ "or", ~ "not", -> "implies", <-> "exactly when", and <> "differs from".
   `match` goes by cases, in which _ stands for anything. *)
Require Import ZArith.
Open Scope Z_scope.

(* A monotone formula, drawn on a line. From here on, each name in this list refers to one formula. *)
Class Formula := {
  n : Z;                       (* The variables are 1, ..., n. *)
  Clause : Type;               (* The set of clauses. *)
  sign : Clause -> bool;       (* True if a clause's literals are all positive, false if all negative. *)
  last : Clause -> nat;        (* The clause K has the literals number 0 to last K. *)
  var : Clause -> nat -> Z;    (* The variable of each. *)
  W : Z;                       (* The line is cut into cells of W + 1 integer points. *)
  offset : Clause -> nat -> Z  (* Where in its variable's cell each literal has its leg. *)
}.

Section OneFormula.
Context {formula : Formula}.

Definition satisfiable := exists value : Z -> bool,
  forall K, exists j, (j <= last K)%nat /\ value (var K j) = sign K.

(* Cell 2p belongs to the variable p. The odd cells between them are for the anchors. *)
Definition point (cell offset : Z) := cell * (W + 1) + offset.
Definition leg K j := point (2 * var K j) (offset K j).

(* No two legs of K and L coincide, and no four come in the order K, L, K, L. *)
Definition apart K L := forall a b c d,
  (a <= last K)%nat -> (b <= last L)%nat -> (c <= last K)%nat -> (d <= last L)%nat ->
  leg K a <> leg L b /\ ~ (leg K a < leg L b /\ leg L b < leg K c /\ leg K c < leg L d).

(* Each leg is inside the cell of a variable, each clause lists its variables in rising order, and
   clauses of one sign do not cross. *)
Definition two_page :=
  (0 <= n /\ 0 <= W) /\
  (forall K j, (j <= last K)%nat -> 1 <= var K j <= n /\ 0 < offset K j < W) /\
  (forall K i j, (i < j <= last K)%nat -> var K i < var K j) /\
  (forall K L, sign K = sign L -> K = L \/ apart K L).

(* The graph. A bar is an anchor or a link, each with a side s and a number i, or a clause's roof, or
   its wall between the legs j and j + 1. A vertex is a bar b, written B b, or a clause's probe. *)
Inductive Bar := Anchor (s : bool) (i : Z) | Link (s : bool) (i : Z)
               | Roof (K : Clause) | Wall (K : Clause) (j : nat).
Inductive Vertex := B (b : Bar) | Probe (K : Clause).

(* Only these vertices belong to the graph. *)
Definition present v := match v with
  | B (Anchor _ i) | B (Link _ i) => -1 <= i <= n + 1
  | B (Wall K j) => (j < last K)%nat
  | _ => True end.

(* The side true is the columns, and false the rows. negb swaps them. *)
Definition side v := match v with
  | B (Anchor s _) | B (Link s _) => s
  | B (Roof K) | B (Wall K _) => sign K
  | Probe K => negb (sign K) end.

(* A bar is drawn from a point of its first cell to a point of its final cell. *)
Definition first b := match b with
  | Anchor _ i => 2 * i + 1  | Link _ i => 2 * i
  | Roof K => 2 * var K 0%nat | Wall K j => 2 * var K j end.
Definition final b := match b with
  | Anchor _ i => 2 * i + 1      | Link _ i => 2 * i + 2
  | Roof K => 2 * var K (last K) | Wall K j => 2 * var K (S j) end.
Definition first_offset b := match b with
  | Anchor _ _ => 0          | Link _ _ => W
  | Roof K => offset K 0%nat | Wall K j => offset K j + 1 end.
Definition final_offset b := match b with
  | Anchor _ _ => W             | Link _ _ => 0
  | Roof K => offset K (last K) | Wall K j => offset K (S j) - 1 end.
Definition covers b x := point (first b) (first_offset b) <= x <= point (final b) (final_offset b).

(* For vertices of different sides: two bars are adjacent if they touch a common cell, and a probe is
   adjacent to the bars that cover its clause's first leg. An anchor has an odd cell to itself, so to
   touch a common cell is to meet after stretching. *)
Definition edge u v := match u, v with
  | B a, B b => first a <= final b /\ first b <= final a
  | B b, Probe K | Probe K, B b => covers b (leg K 0)
  | Probe _, Probe _ => False end.

(* Each vertex v gets the interval from l v to r v. Integer ends lose nothing in a finite graph. *)
Definition represents (l r : Vertex -> Z) :=
  (forall v, present v -> l v <= r v) /\
  forall u v, present u -> present v -> side u <> side v -> (edge u v <-> l u <= r v /\ l v <= r u).

Definition interval_bigraph := exists l r, represents l r.

End OneFormula.

Definition the_theorem := forall F : Formula, two_page -> (interval_bigraph <-> satisfiable).
