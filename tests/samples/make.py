"""Writes the samples of NumPy, SciPy and pandas into the current folder."""
import numpy as np
import pandas as pd
import scipy.io

times, positions = np.linspace(0, 10, 3), np.linspace(0, 1, 4)
t, x = np.meshgrid(times, positions, indexing="ij")
rho = 0.7 + 0.3 * np.exp(-0.12 * t) * (x**2 + x * np.expm1(0.1 * t))
size, y = 0.3 * np.exp(-0.12 * t), np.expm1(0.1 * t)
u = (0.7 * np.exp(-0.7) + size * x**2 * (0.12 * (x / 3 + y / 2) - 0.05 * (1 + y))) / (rho * np.exp(-rho))
long = np.column_stack([t.ravel(), x.ravel(), rho.ravel()])

np.savetxt("numpy.txt", long, header="t x rho")
np.savetxt("numpy.csv", long, header="time [s], x [m], density [veh/m]", delimiter=",", footer="end")
np.savetxt("numpy-rows.txt", long.T)
np.savetxt("numpy-x-first.txt", np.column_stack([positions, rho.T]), header="density matrix position by time", fmt="%.9f")
np.save("numpy-long.npy", long)
np.save("numpy-long-fortran.npy", np.asfortranarray(long))
np.save("numpy-stacked.npy", np.ascontiguousarray(long.T))
np.save("numpy-records.npy", np.rec.fromarrays(long.T[::-1], names="rho,x,t"))
mixed = np.rec.fromarrays([t.ravel().astype("i2"), ["lane"] * 12, x.ravel().astype("f4"), rho.ravel()], names="t,note,x,rho")
np.save("numpy-records-mixed.npy", mixed)
np.save("numpy-records-view.npy", mixed[["t", "x", "rho"]])
nested = np.zeros(3, [("t", "f8"), ("x", "f8", 4), ("rho", "f8", 4)])
nested["t"], nested["x"], nested["rho"] = times, x, rho
np.save("numpy-records-of-arrays.npy", nested)
np.savez("numpy-fields.npz", **{name: nested[name] for name in nested.dtype.names})
np.save("numpy-pickled.npy", {"rho": 0.7})
np.save("numpy-matrix.npy", rho)
np.save("numpy-matrix-fortran.npy", np.asfortranarray(rho))
np.save("numpy-matrix-single.npy", rho.T.astype(">f4"))
np.save("numpy-unit-axis.npy", rho[:, None, :])
np.save("numpy-last.npy", rho[-1])
np.savez("numpy.npz", t=times, x=positions, rho=rho, u=u.T, dt=0.1)
np.savez_compressed("numpy-meshgrid.npz", T=t, X=np.asfortranarray(x), R=rho, U=u)
np.savez("numpy-square.npz", t=times, x=positions[:3], rho=rho[:, :3])
np.savez("numpy-edges.npz", t=times, x=np.linspace(0, 1, 5), rho=rho)
np.savez("numpy-complex.npz", t=times, x=positions, rho=rho + 0j)

scipy.io.savemat("scipy.mat", {"time": times.astype("u1"), "x": positions.astype("f4"), "density": rho.T, "note": "a run"})
scipy.io.savemat("scipy-structure.mat", {"run": {"name": "a", "t": times, "x": positions, "rho": rho}}, do_compression=True)

frame = pd.DataFrame(long, columns=["Time", "Position", "ρ"])
frame.to_csv("pandas.csv")
frame.to_csv("pandas-semicolon.csv", sep=";", decimal=",", index=False, encoding="utf-16", lineterminator="\r\n")
pd.DataFrame(long).to_csv("pandas-numbered.csv", index=False)
pd.DataFrame(long).to_csv("pandas-index.csv")
pd.DataFrame(long).to_csv("pandas-bare-index.csv", header=False)
pd.DataFrame(rho).to_csv("pandas-matrix.csv")
pd.DataFrame(rho).to_csv("pandas-matrix-numbered.csv", index=False)
pivot = frame.pivot(index="Position", columns="Time", values="ρ")
pivot.to_csv("pandas-pivot.csv")
frame.to_excel("pandas.xlsx", startrow=2, startcol=1)
with pd.ExcelWriter("pandas-sheets.xlsx") as book:
    pd.DataFrame({"k": [0.3]}).to_excel(book, sheet_name="settings")
    pivot.to_excel(book, sheet_name="result")

# The table x = 0, 0.3, 0.6, 0.9, 1.2 and rho = 0.7, 0.9, 1.1, 0.8, 0.75, for scenarios.
places, densities = np.array([0, 0.3, 0.6, 0.9, 1.2]), np.array([0.7, 0.9, 1.1, 0.8, 0.75])
np.save("profile.npy", np.array([places, densities], dtype="f4"))
np.savez_compressed("profile.npz", x=places, rho0=densities)
scipy.io.savemat("profile.mat", {"x": places, "density": densities})
pd.DataFrame({"density (veh/km)": densities, "x": places}).to_excel("profile.xlsx", index=False)
