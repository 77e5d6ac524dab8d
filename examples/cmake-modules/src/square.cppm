export module shapes:square;

export struct Square {
  int side;
  constexpr int perimeter() const { return CORNERS * side; }
};
