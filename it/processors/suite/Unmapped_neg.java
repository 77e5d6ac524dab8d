// MapStruct names a property that does not exist.
// { dg-do compile }
// { dg-golden diagnostics }

@org.mapstruct.Mapper
interface Unmapped {
  record Car(String make) {}

  record Listing(String brand) {}

  @org.mapstruct.Mapping(target = "brand", source = "maek")
  Listing list(Car car);
}
