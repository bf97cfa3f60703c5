xof 0303txt 0032
// Two meshes in one frame; only the first has bones. Faces run clockwise.
AnimTicksPerSecond { 1; }
Frame Body {
 Mesh {
  5; 0;0;0;, 2;0;0;, 0;1;0;, 0;1;0;, -1;0;0;;
  2; 3;2, 1, 0;, 3;0, 4, 3;;
  SkinWeights { "Hand"; 2; 1, 3; 1, 1; 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1;; }
 }
 Mesh {
  3; 4;0;0;, 5;0;0;, 4;1;0;;
  1; 3;2, 1, 0;;
 }
}
Frame Hand { }
AnimationSet Rise {
 Animation { { Hand } AnimationKey { 2; 2; 0;3;0, 0, 0;;, 2;3;0, 4, 0;;; } }
}
AnimationSet Sink {
 Animation { { Hand } AnimationKey { 2; 2; 0;3;0, 0, 0;;, 5;3;0, -30, 0;;; } }
}
