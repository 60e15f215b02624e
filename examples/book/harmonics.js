/** Plots the sum of the first `count` odd harmonics. */
globalThis.plotHarmonics = (canvas, count) => {
  const pen = canvas.getContext('2d');
  pen.reset();
  Object.assign(pen, { strokeStyle: '#1976d2', lineWidth: 4, lineJoin: 'round' });
  for (let x = 0; x < canvas.width; x++) {
    let sum = 0;
    for (let n = 1; n < 2 * count; n += 2) {
      sum += Math.sin((n * 4 * Math.PI * x) / canvas.width) / n;
    }
    pen.lineTo(x, canvas.height * (0.5 - 0.45 * sum));
  }
  pen.stroke();
};
