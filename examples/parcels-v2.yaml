openapi: 3.0.3
info: { title: Parcels, version: 1.1.0 }
paths:
  /parcels/{id}:
    get:
      operationId: getParcel
      responses:
        "200":
          description: The parcel.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Parcel" }
    put:
      operationId: updateParcel
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Parcel" }
      responses:
        "204": { description: The parcel was saved. }
components:
  schemas:
    Parcel:
      type: object
      required: [id, status]
      properties:
        id: { type: integer, format: int64 }
        status: { $ref: "#/components/schemas/Status" }
        handling: { $ref: "#/components/schemas/Handling" }
        note: { type: string, nullable: true }
        co2Grams: { type: integer }
    Status:
      type: string
      enum: [created, in-transit, held-at-customs, delivered]
    Handling:
      type: string
      enum: [None, Fragile, Signature]
