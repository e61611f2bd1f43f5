"""Writes the NumPy and pandas samples into the current folder."""
import numpy as np
import pandas as pd

t, x = np.meshgrid(np.linspace(0, 10, 3), np.linspace(0, 1, 4), indexing="ij")
rho = 0.7 + 0.3 * np.exp(-0.12 * t) * (x**2 + x * np.expm1(0.1 * t))
long = np.column_stack([t.ravel(), x.ravel(), rho.ravel()])
np.savetxt("numpy.txt", long, header="t x rho")
np.savetxt("numpy.csv", long, header="time [s], x [m], density [veh/m]", delimiter=",", footer="end")
np.save("numpy-long.npy", long)
np.save("numpy-long-fortran.npy", np.asfortranarray(long))
np.save("numpy-stacked.npy", np.ascontiguousarray(long.T))
np.save("numpy-records.npy", np.rec.fromarrays(long.T[::-1], names="rho,x,t"))
np.save("numpy-matrix.npy", rho)
np.save("numpy-matrix-fortran.npy", np.asfortranarray(rho))
np.save("numpy-matrix-single.npy", rho.T.astype(">f4"))
np.save("numpy-last.npy", rho[-1])
frame = pd.DataFrame(long, columns=["Time", "Position", "ρ"])
frame.to_csv("pandas.csv")
frame.to_csv("pandas-semicolon.csv", sep=";", decimal=",", index=False, encoding="utf-16", lineterminator="\r\n")
pd.DataFrame(rho).to_csv("pandas-matrix.csv")
