"""The formulas, typeset. They are drawn only when opened, since typesetting is slow."""

import streamlit as st

_FORMULAS = {
    "shortage": (
        (
            r"The centroid of demand, and the shortage at a reorder point $r$",
            r"\lambda = \frac{\int x\,\mu(x)\,dx}{\int \mu(x)\,dx} \qquad S(r) = "
            r"\frac{\int_r^{a_3} (x - r)\,\mu(x)\,dx}{\int_r^{a_3} \mu(x)\,dx}",
        ),
        (
            r"The paper calls $S$ by the name $f$ up to $a_2$, and $g$ from there. For a triangle",
            r"g(r) = \frac{a_3 - r}{3}",
        ),
        (
            r"$S$ is the shortage in a cycle that has one. The expected shortage of all cycles, "
            r"and the textbook's for normal demand with the loss function $G$, are",
            r"n(r) = S(r)\,P(X > r) \qquad \sigma\,G\left(\frac{r - \lambda}{\sigma}\right)",
        ),
        (
            r"The vendor meets $s = L_A / L_B$ times the demand. Counted in lots, its shortage is "
            r"$\xi$ or $\gamma$",
            r"S_A(r_A) = s\,S(r_A / s) \qquad \xi, \gamma = S_A(K_2 Q) / Q",
        ),
        (
            r"The time between orders is $Q L_B / X$, and its centroid is $Q L_B \theta$",
            r"\theta = \frac{\int \mu(x)\,x^{-3}\,dx}{\int \mu(x)\,x^{-2}\,dx}",
        ),
    ),
    "equations": (
        (
            "The buyer's ordering, holding and shortage cost",
            r"\frac{D A_B}{Q} + h_B\left(\frac{Q}{2} + r - \lambda\right) + "
            r"\frac{\pi_B D\,S(r)}{Q}",
        ),
        (
            r"The vendor's, with $r_A = K_2 Q$",
            r"\frac{D A_A}{K_1 Q} + h_A D L_B \theta \left(1 + \frac{1}{K_1}\right)\left(r_A - "
            r"\frac{s}{\theta} + \frac{K_1 Q}{2}\right) + \frac{\pi_A D\,S_A(r_A)}{K_1 Q}",
        ),
        ("The constraints", r"a_1 \le r \le a_3 \qquad s\,a_1 \le r_A \le s\,a_3"),
    ),
    "operating": (
        (
            r"At a demand level $x$, with $d = x / L_B$, lot $j$ of $K_1$ is late by",
            r"\ell_j = s\,x - (K_2 + j)\,Q \qquad y_j = x + \ell_j^+",
        ),
        (
            r"The buyer's cost, where $\langle\cdot\rangle$ is the mean over the lots",
            r"\frac{A_B d}{Q} + h_B \left\langle \frac{\left[(r + Q - y_j)^+\right]^2 - \left[(r - "
            r"y_j)^+\right]^2}{2Q} \right\rangle + \pi_B d \left\langle \frac{\min\left(Q, (y_j - "
            r"r)^+\right)}{Q} \right\rangle",
        ),
        (
            "The vendor's cost",
            r"\frac{A_A d}{K_1 Q} + h_A \left\langle (-\ell_j)^+ \right\rangle + \pi_A d "
            r"\left\langle [\ell_j > 0] \right\rangle",
        ),
        (
            r"Their sum is $C(x)$, and the policy minimises its expected value, with $\mu$ as a "
            r"density",
            r"\frac{\int C(x)\,\mu(x)\,dx}{\int \mu(x)\,dx}",
        ),
        (
            r"With random customers, $D_A$ and $D_B$ are their demand in each lead time and $S$ is "
            r"one sale. For $k$ uniform on $1..Q$",
            r"c = (K_2 + j)\,Q \qquad y = D_B + (D_A - c)^+",
        ),
        (
            "The holding and shortage costs are then",
            r"h_B\,E(r + k - y)^+ + \pi_B d\,P(y + S > r + k) + h_A\,E(c - D_A)^+ + "
            r"\pi_A d\,P(D_A + S > c)",
        ),
    ),
}


@st.fragment
def show(topic: str, label: str = "Formulas") -> None:
    box = st.expander(label, icon=":material/function:", key=f"formulas_{topic}", on_change="rerun")
    if box.open:
        for words, latex in _FORMULAS[topic]:
            box.markdown(f"{words}:")
            box.latex(latex)
