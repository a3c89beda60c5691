// Plays the chants of a page. It listens on the document, so it also serves players that are added later.
(() => {
  "use strict";
  const root = document.documentElement;
  if (root.hasAttribute("data-chant-player")) return;
  root.setAttribute("data-chant-player", "");

  const AHEAD = 0.3;
  const REACH = 30;
  let audio, timbre, playing;

  // Each note is: key, quarter beats, notes skipped in the picture, rest before it, strokes (0 if held), verse.
  const notesOf = (player) => {
    let end = 0, place = -1;
    return player.dataset.notes.split(" ").filter(Boolean).map((fields) => {
      const [key, length = 4, skipped = 0, rest = 0, strokes = 1, verse = 0] = fields.split(",").map(Number);
      const start = end + rest;
      end = start + length;
      place += skipped + 1;
      return { key, start, length, strokes, place, verse };
    });
  };

  // The heads of the layout that shows. The stroke of a porrectus is two notes.
  const headsOf = (player) => {
    const picture = [...player.querySelectorAll("svg.chant")].find((svg) => svg.getClientRects().length);
    return [...(picture ? picture.querySelectorAll(".note:not(.repeated *)") : [])]
      .flatMap((head) => [...head.dataset.pitch].map(() => head));
  };

  const mark = (elements) => {
    for (const each of playing.marked) each.classList.remove("sounding");
    playing.marked = elements.filter(Boolean);
    for (const each of playing.marked) each.classList.add("sounding");
    const shown = playing.marked.at(-1);
    const box = shown && shown.getBoundingClientRect();
    if (box && (box.top < 60 || box.bottom > innerHeight - 60)) {
      const still = matchMedia("(prefers-reduced-motion)").matches;
      shown.scrollIntoView({ block: "center", behavior: still ? "auto" : "smooth" });
    }
  };

  const stop = () => {
    if (!playing) return;
    const { timer, output } = playing;
    clearInterval(timer);
    output.gain.setTargetAtTime(0, audio.currentTime, 0.02);
    setTimeout(() => output.disconnect(), 200);
    mark([]);
    playing = null;
  };

  // One tone, which ebbs a little at each of its later times but the last.
  const sound = (key, times, output) => {
    const tone = new OscillatorNode(audio, { frequency: 440 * 2 ** ((key - 69) / 12), periodicWave: timbre });
    const swell = new GainNode(audio, { gain: 0 });
    const end = times.at(-1);
    swell.gain.setTargetAtTime(1, times[0], 0.012);
    for (const time of times.slice(1, -1)) {
      swell.gain.setTargetAtTime(0.75, time - 0.05, 0.02);
      swell.gain.setTargetAtTime(1, time, 0.02);
    }
    swell.gain.setTargetAtTime(0, end - 0.03, 0.015);
    tone.connect(swell).connect(output);
    tone.start(times[0]);
    tone.stop(end + 0.15);
  };

  const play = (player, first) => {
    stop();
    audio ||= new AudioContext();
    timbre ||= new PeriodicWave(audio, { imag: [0, 1, 0.3, 0.12] });
    audio.resume();
    const notes = notesOf(player);
    if (!notes[first]) return;
    const output = new GainNode(audio, { gain: 0.25 });
    output.connect(audio.destination);
    const unit = 15 / player.dataset.tempo;
    const zero = audio.currentTime + 0.08 - notes[first].start * unit;
    const startOf = (note) => zero + note.start * unit;
    const endOf = (note) => startOf(note) + note.length * unit;
    let next = first;
    const step = () => {
      const now = audio.currentTime;
      if (!player.isConnected || now > endOf(notes.at(-1))) return stop();
      while (notes[next] && startOf(notes[next]) < now + AHEAD) {
        const note = notes[next++];
        const key = note.key + Number(player.dataset.pitch || 0);
        const part = note.length * unit / (note.strokes || 1);
        let times = [startOf(note), startOf(note) + part];
        for (let stroke = 1; stroke < note.strokes; stroke++) {
          sound(key, times, output);
          times = times.map((time) => time + part);
        }
        while (notes[next] && !notes[next].strokes) times.push(endOf(notes[next++]));
        sound(key, times, output);
      }
      const at = notes.findLastIndex((note, index) => index >= first && startOf(note) <= now);
      if (at >= 0 && (at !== playing.at || !playing.marked.length)) {
        playing.at = at;
        mark([headsOf(player)[notes[at].place], player.querySelectorAll(".verse-text")[notes[at].verse - 1]]);
      }
    };
    playing = { player, output, at: first, marked: [], timer: setInterval(step, 20) };
  };

  const adjust = (player, name, by, least, most) => {
    const value = Math.min(most, Math.max(least, Number(player.dataset[name] || 0) + by));
    player.dataset[name] = value;
    const label = player.querySelector(`output[name=${name}]`);
    label.value = `${label.value.split(" ")[0]} ${name === "pitch" && value > 0 ? "+" : ""}${value}`;
    if (playing && playing.player === player) play(player, playing.at);
  };

  const actions = {
    play: (player) => play(player, 0),
    stop,
    slower: (player) => adjust(player, "tempo", -10, 40, 300),
    faster: (player) => adjust(player, "tempo", 10, 40, 300),
    lower: (player) => adjust(player, "pitch", -1, -18, 12),
    higher: (player) => adjust(player, "pitch", 1, -18, 12),
  };

  // A finger is wider than a note, so the nearest one counts.
  const noteAt = (player, x, y) => {
    const distances = headsOf(player).map((head) => {
      const box = head.getBoundingClientRect();
      return Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
    });
    const least = distances.reduce((one, other) => Math.min(one, other), REACH);
    const place = distances.indexOf(least);
    return place < 0 ? -1 : notesOf(player).findIndex((note) => note.place >= place);
  };

  document.addEventListener("click", (event) => {
    const player = event.target.closest && event.target.closest(".chant-player");
    if (!player) return;
    const button = event.target.closest(".chant-controls button");
    if (button) return actions[button.value](player);
    if (!getSelection().isCollapsed) return;
    const verse = [...player.querySelectorAll(".verse-text")].indexOf(event.target.closest(".verse-text")) + 1;
    const at = verse ? notesOf(player).findIndex((note) => note.verse === verse) : noteAt(player, event.clientX, event.clientY);
    if (at >= 0) play(player, at);
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && stop());
})();
